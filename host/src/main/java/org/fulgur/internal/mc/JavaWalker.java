package org.fulgur.internal.mc;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.Philox;
import org.fulgur.internal.engine.Stream;
import org.fulgur.internal.engine.SystemSpec;
import org.fulgur.internal.mc.WalkSpec.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Monte Carlo in double precision: the twin of mc_moves.cl. Threads take squares, each with its own
 * row of sums, so their number changes no bit.
 */
public final class JavaWalker implements Walker {
  private final WalkSpec spec;
  private final SystemSpec system;
  private final PairEnergy pairs;
  private final PairEnergy exactPairs;
  private final int width;
  private final long[] fractions;

  /** The positions before the present block, and the atoms that it has moved. */
  private final long[] before;

  private final boolean[] inJournal;
  private final Queue<Integer> journal = new ConcurrentLinkedQueue<>();
  private double[] rows = new double[0];
  private long sweep;
  private double thermalEnergy;
  private @Nullable Squares squares;
  private @Nullable JavaWaves waves;

  /** Takes the system, and how to evaluate a model's pairs. */
  public JavaWalker(WalkSpec spec, Function<PairModel, PairEnergy> energies) {
    this.spec = spec;
    system = spec.system();
    pairs = energies.apply(system.model());
    exactPairs = spec.mode() == Mode.IN_BLOCKS ? energies.apply(spec.sampled().model()) : pairs;
    width = Tally.width(system.model().typeCount());
    fractions = new long[3 * system.atomCount()];
    before = new long[fractions.length];
    inJournal = new boolean[system.atomCount()];
  }

  @Override
  public void load(long[] positions) {
    System.arraycopy(positions, 0, fractions, 0, fractions.length);
    waves = null;
  }

  @Override
  public long[] fractions() {
    return fractions.clone();
  }

  @Override
  public boolean prefersManySquares() {
    return false;
  }

  @Override
  public void begin(Board board, long step, double energy) {
    sweep = step;
    thermalEnergy = energy;
    squares = new Squares(board, system, fractions);
    rows = new double[(1 + board.activeCount()) * width];
    if (spec.mode() != Mode.PAIRS_ONLY && (waves == null || !waves.basis().equals(board.basis()))) {
      waves = new JavaWaves(WaveSet.of(spec.sampled(), board.basis()), system.charges(), fractions);
    }
  }

  @Override
  public void move(Visit visit) {
    Squares on = Objects.requireNonNull(squares);
    for (int phase = visit.firstPhase(); phase < visit.firstPhase() + visit.phases(); phase++) {
      int colour = on.board().colour(phase);
      IntStream jobs = IntStream.range(0, visit.squares());
      (spec.mode() == Mode.EVERY_MOVE ? jobs : jobs.parallel())
          .forEach(k -> takeTurns(on, on.active(colour, visit.firstSquare() + k), visit, 1 + k));
    }
  }

  private void takeTurns(Squares on, int[] home, Visit visit, int row) {
    int square = on.index(home[0], home[1], home[2]);
    int start = on.start(square);
    int count = on.start(square + 1) - start;
    int end = (int) (count * (visit.slice() + 1L) / visit.slices());
    for (int turn = (int) ((long) count * visit.slice() / visit.slices()); turn < end; turn++) {
      int[] words = Philox.block(system.seed(), Stream.MOVES.code(), sweep, start + turn);
      tryMove(on, home, on.atom(start + Board.pick(words[0], count)), words, row * width);
    }
  }

  private void tryMove(Squares on, int[] home, int atom, int[] words, int row) {
    Board board = on.board();
    int counts = row + Tally.COUNTS + 2 * system.types()[atom];
    rows[counts]++;
    int[] bits = {words[1] >>> 16, words[1] & 0xFFFF, words[2] >>> 16};
    double[] from = on.inside(fractions, atom);
    double[] to = new double[3];
    long[] moved = new long[3];
    for (int axis = 0; axis < 3; axis++) {
      long move = Board.move(bits[axis], board.stride(system.types()[atom], axis));
      moved[axis] = fractions[3 * atom + axis] + move;
      to[axis] = from[axis] + (double) move * board.squares(axis) / Basis.ONE;
      if (board.squares(axis) > 1 && (to[axis] < 0 || to[axis] >= 1)) {
        return;
      }
    }
    double cutoff = spec.cutoff();
    double gain =
        on.energy(pairs, cutoff, atom, home, to) - on.energy(pairs, cutoff, atom, home, from);
    JavaWaves reciprocal = spec.mode() == Mode.EVERY_MOVE ? waves : null;
    if (reciprocal != null) {
      reciprocal.propose(system.charges()[atom], fractions, atom, -1);
      reciprocal.propose(system.charges()[atom], moved, 0, 1);
      gain += reciprocal.energyChange();
      reciprocal.settle(passes(gain, words));
    }
    if (!passes(gain, words)) {
      return;
    }
    rows[counts + 1]++;
    rows[row + Tally.ENERGY_GAIN] += gain;
    for (double x : on.cartesian(to[0] - from[0], to[1] - from[1], to[2] - from[2])) {
      rows[row + Tally.TRAVEL] += x * x;
    }
    if (spec.mode() == Mode.IN_BLOCKS) {
      double old = on.energy(exactPairs, cutoff, atom, home, from);
      rows[row + Tally.CORRECTION] += on.energy(exactPairs, cutoff, atom, home, to) - old - gain;
      remember(atom);
    }
    System.arraycopy(moved, 0, fractions, 3 * atom, 3);
    on.update(fractions, atom);
  }

  private void remember(int atom) {
    if (!inJournal[atom]) {
      inJournal[atom] = true;
      journal.add(atom);
      System.arraycopy(fractions, 3 * atom, before, 3 * atom, 3);
    }
  }

  private boolean passes(double change, int[] words) {
    return change < -thermalEnergy * StrictMath.log(Philox.uniform(words[3]));
  }

  @Override
  public void judge(int block) {
    JavaWaves reciprocal = Objects.requireNonNull(waves);
    for (int atom : journal) {
      reciprocal.propose(system.charges()[atom], before, atom, -1);
      reciprocal.propose(system.charges()[atom], fractions, atom, 1);
    }
    double[] sums = new double[Tally.COUNTS];
    for (int row = width; row < rows.length; row += width) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += rows[row + k];
      }
      Arrays.fill(rows, row, row + sums.length, 0);
    }
    double correction = sums[Tally.CORRECTION] + reciprocal.energyChange();
    boolean accepted =
        journal.isEmpty()
            || passes(correction, Philox.block(system.seed(), Stream.BLOCKS.code(), sweep, block));
    reciprocal.settle(accepted);
    if (accepted) {
      rows[Tally.ENERGY_GAIN] += sums[Tally.ENERGY_GAIN] + correction;
      rows[Tally.TRAVEL] += sums[Tally.TRAVEL];
      rows[Tally.CORRECTION]++;
    }
    for (Integer atom = journal.poll(); atom != null; atom = journal.poll()) {
      inJournal[atom] = false;
      if (!accepted) {
        System.arraycopy(before, 3 * atom, fractions, 3 * atom, 3);
        Objects.requireNonNull(squares).update(fractions, atom);
      }
    }
  }

  @Override
  public Tally finish() {
    return Tally.of(rows, system.model().typeCount());
  }

  @Override
  public void close() {
    squares = null;
  }
}
