package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fulgur.Simulation;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.mc.Acceptance;
import org.fulgur.mc.MonteCarlo;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;

/** The paper's exact Monte Carlo: how often a block of Wolf moves passes the Ewald test. */
final class ExactBlocks {
  private static final double TEMPERATURE = 3580;
  private static final double STEP = 0.15;
  private static final double[] ATOMS = {648, 1296, 2592, 5184};
  private static final double[] RADII = {6, 8, 10, 12, 14};

  /** A quarter of a sweep of the smallest melt. */
  private static final int BLOCK = 162;

  private static final String ACCEPTED = "share of blocks accepted";

  private final Lab lab;
  private final Result result;
  private final Sheet sheet;
  private final int seeds;
  private final int blocks;

  /** By seed and size. */
  private final List<List<Structure>> melts;

  private ExactBlocks(Lab lab, Result result) {
    this.lab = lab;
    this.result = result;
    seeds = lab.size(4, 6);
    blocks = lab.size(16, 64);
    melts = IntStream.rangeClosed(1, seeds).mapToObj(this::melts).toList();
    sheet =
        result.sheet(
            "acceptance",
            "The acceptance of exact Monte Carlo, with its standard error over the seeds.",
            "atoms",
            "rc (Å)",
            "trials in a block",
            "moves accepted",
            "blocks accepted",
            "standard error");
  }

  static void run(Lab lab, Result result) {
    ExactBlocks part = new ExactBlocks(lab, result);
    result.describe(
        Words.of(
            "Monte Carlo moves atoms of BKS silica at 3580 K and 2.37 g/cm³ by up to %.2f Å along"
                + " each axis, under sw2 with the default damping. A block of moves is then tested"
                + " against the change of U(Ewald) − U(Wolf), real-space part included. Each point"
                + " has %d seeds of at least %d blocks, on melts made with particle-mesh Ewald.",
            STEP, part.seeds, part.blocks));
    part.againstSize();
    part.againstCutoff();
  }

  /** Melts cristobalite, and doubles the melt again and again, with dynamics in between. */
  private List<Structure> melts(int seed) {
    lab.report("melts for Monte Carlo");
    ForceField bks = ForceFields.bks().withCoulomb(Ewald.particleMesh(1e-4));
    Dynamics bath = Dynamics.nvt(TEMPERATURE).timestep(SilicaSamples.TIMESTEP).relaxationTime(0.02);
    Structure next = Crystals.cristobalite().replicate(3, 3, 3).withDensity(2.37);
    List<Structure> sizes = new ArrayList<>();
    for (int k = 0; k < ATOMS.length; k++) {
      try (Simulation simulation = Simulation.on(lab.device(), next, bks, seed)) {
        if (k == 0) {
          simulation.run(
              Dynamics.nvt(8000, TEMPERATURE).timestep(SilicaSamples.TIMESTEP),
              lab.size(800, 4000));
        }
        simulation.run(bath, lab.size(60, 300));
        Structure melt = simulation.structure().withoutVelocities();
        sizes.add(melt);
        next = melt.replicate(k == 0 ? 2 : 1, k == 1 ? 2 : 1, k == 2 ? 2 : 1);
      }
    }
    return sizes;
  }

  /** Returns each seed's share of accepted blocks. */
  private double[] accepted(double atoms, double radius, int block) {
    lab.report(Words.of("Monte Carlo, %.0f atoms, %.0f Å", atoms, radius));
    ForceField bks = ForceFields.bks().withCoulomb(Wolf.of(Cutoff.stillingerWeber(2, radius)));
    MonteCarlo sampling =
        MonteCarlo.nvt(TEMPERATURE).exact(true).equilibration(0).stepSize(STEP).blockLength(block);
    List<Acceptance> runs = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      Structure melt = melts.get(seed).get(Arrays.binarySearch(ATOMS, atoms));
      try (Simulation simulation = Simulation.on(lab.device(), melt, bks, seed + 1)) {
        simulation.run(sampling, (long) Math.ceil(blocks / atoms * block));
        runs.add(simulation.acceptance().orElseThrow());
      }
    }
    double[] shares = runs.stream().mapToDouble(run -> run.blocks().orElseThrow()).toArray();
    sheet.add(
        Math.round(atoms),
        radius,
        Math.round(
            runs.stream()
                .mapToDouble(run -> run.blockLength().orElseThrow())
                .average()
                .orElseThrow()),
        runs.stream().mapToDouble(Acceptance::moves).average().orElseThrow(),
        StatUtils.mean(shares),
        Estimate.of(shares).error());
    return shares;
  }

  private void againstSize() {
    Scan fixed = Scan.of(ATOMS, atoms -> accepted(atoms, 10, BLOCK));
    Scan growing = Scan.of(ATOMS, atoms -> accepted(atoms, 10, (int) atoms / 4));
    result
        .figure(
            "acceptance-size",
            "atoms N",
            ACCEPTED,
            Figure.Scale.LOG_X,
            "Exact Monte Carlo against the size, at rc = 10 Å.")
        .add(BLOCK + " trials a block", Figure.Style.JOINED, fixed)
        .add("N/4 trials a block", Figure.Style.JOINED, growing);
    result.judge(
        "At a fixed rc, blocks of N/4 moves are accepted less often as N grows from 648 to 5184",
        "yes, so rc must grow with N",
        Words.of(
            "from %s to %s; with %d moves at every size, from %s to %s",
            growing.at(0), growing.last(), BLOCK, fixed.at(0), fixed.last()),
        Verdict.positive(growing.estimate(y -> -slope(ATOMS, y))),
        "The acceptance rises with N.");
  }

  private void againstCutoff() {
    Figure figure =
        result.figure(
            "acceptance-cutoff",
            "rc (Å)",
            ACCEPTED,
            Figure.Scale.LINEAR,
            "Exact Monte Carlo against the cutoff, for 2592 atoms.");
    Scan brief = Scan.of(RADII, radius -> accepted(ATOMS[2], radius, BLOCK));
    Scan lengthy = Scan.of(RADII, radius -> accepted(ATOMS[2], radius, 4 * BLOCK));
    figure
        .add(BLOCK + " trials a block", Figure.Style.JOINED, brief)
        .add(4 * BLOCK + " trials a block", Figure.Style.JOINED, lengthy);
    result.judge(
        "Blocks of " + 4 * BLOCK + " moves are accepted more often as rc grows from 6 to 14 Å",
        "yes",
        "from " + lengthy.at(0) + " to " + lengthy.last(),
        Verdict.positive(lengthy.estimate(y -> slope(RADII, y))),
        "The acceptance falls with rc.");
  }

  private static double slope(double[] x, double[] y) {
    return Scan.line(Arrays.stream(x).map(Math::log).toArray(), y).getSlope();
  }
}
