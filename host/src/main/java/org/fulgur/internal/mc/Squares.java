package org.fulgur.internal.mc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fulgur.internal.engine.SystemSpec;

/** The atoms of a {@link JavaWalker} on one sweep's board: the twin of mc_board.cl. */
final class Squares {
  private final Board board;
  private final SystemSpec system;
  private final double[][] edges = new double[3][];
  private final double[] reach = new double[3];
  private final int[] starts;
  private final int[] sorted;

  /** Each atom's Cartesian position, from the corner of its square. */
  private final double[] local;

  Squares(Board board, SystemSpec system, long[] fractions) {
    this.board = board;
    this.system = system;
    Arrays.setAll(edges, axis -> board.edge(axis).toArray());
    Arrays.setAll(reach, board::reach);
    int[] square = new int[system.atomCount()];
    long[] order = new long[square.length];
    starts = new int[board.squareCount() + 1];
    local = new double[fractions.length];
    for (int atom = 0; atom < square.length; atom++) {
      for (int axis = 0; axis < 3; axis++) {
        int along = (int) (board.place(fractions[3 * atom + axis], axis) >> Basis.BITS);
        square[atom] = square[atom] * board.squares(axis) + along;
      }
      order[atom] = board.order(fractions, atom);
      starts[square[atom] + 1]++;
      update(fractions, atom);
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    sorted =
        IntStream.range(0, square.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> square[i]).thenComparingLong(i -> order[i]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  Board board() {
    return board;
  }

  /** Returns the coordinates of one of a colour's squares. */
  int[] active(int colour, int index) {
    int[] square = {
      index / board.active(2) / board.active(1),
      index / board.active(2) % board.active(1),
      index % board.active(2)
    };
    Arrays.setAll(square, axis -> 2 * square[axis] + ((colour >> axis) & 1));
    return square;
  }

  /** Returns the index of a square or of its periodic image. */
  int index(int a, int b, int c) {
    int row = Math.floorMod(a, board.squares(0)) * board.squares(1);
    return (row + Math.floorMod(b, board.squares(1))) * board.squares(2)
        + Math.floorMod(c, board.squares(2));
  }

  /** Returns how many atoms lie in the squares before one. */
  int start(int square) {
    return starts[square];
  }

  int atom(int rank) {
    return sorted[rank];
  }

  /** Returns where an atom lies in its square, from 0 to 1 along each edge. */
  double[] inside(long[] fractions, int atom) {
    double[] inside = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      long place = board.place(fractions[3 * atom + axis], axis);
      inside[axis] = (double) (place & (Basis.ONE - 1)) / Basis.ONE;
    }
    return inside;
  }

  /** Notes that an atom has moved within its square. */
  void update(long[] fractions, int atom) {
    double[] inside = inside(fractions, atom);
    System.arraycopy(cartesian(inside[0], inside[1], inside[2]), 0, local, 3 * atom, 3);
  }

  double[] cartesian(double a, double b, double c) {
    double[] position = new double[3];
    for (int k = 0; k < 3; k++) {
      position[k] = a * edges[0][k] + b * edges[1][k] + c * edges[2][k];
    }
    return position;
  }

  /** Returns the energy that an atom would have with all others at a place in its square. */
  double energy(PairEnergy pairs, double cutoff, int atom, int[] home, double[] inside) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = (int) Math.floor(inside[axis] - reach[axis]);
      high[axis] = (int) Math.floor(inside[axis] + reach[axis]);
    }
    double energy = 0;
    for (int a = low[0]; a <= high[0]; a++) {
      for (int b = low[1]; b <= high[1]; b++) {
        for (int c = low[2]; c <= high[2]; c++) {
          double[] at = cartesian(inside[0] - a, inside[1] - b, inside[2] - c);
          energy +=
              energyWith(pairs, cutoff, atom, index(home[0] + a, home[1] + b, home[2] + c), at);
        }
      }
    }
    return energy;
  }

  /** An atom's distance from its own images never changes, so they are left out. */
  private double energyWith(PairEnergy pairs, double cutoff, int atom, int square, double[] at) {
    int[] types = system.types();
    double[] charges = system.charges();
    double energy = 0;
    for (int rank = starts[square]; rank < starts[square + 1]; rank++) {
      int other = sorted[rank];
      double x = at[0] - local[3 * other];
      double y = at[1] - local[3 * other + 1];
      double z = at[2] - local[3 * other + 2];
      double r2 = x * x + y * y + z * z;
      if (r2 < cutoff * cutoff && other != atom) {
        energy +=
            pairs.at(types[atom], types[other], charges[atom] * charges[other], Math.sqrt(r2));
      }
    }
    return energy;
  }
}
