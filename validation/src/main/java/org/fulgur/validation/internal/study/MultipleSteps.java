package org.fulgur.validation.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Simulation;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.check.Sample;

/** The paper's proposal to take the reciprocal sum only every few steps, timed on the melt. */
final class MultipleSteps {
  private static final int[] INTERVALS = {1, 2, 3, 4};

  private MultipleSteps() {}

  static void run(Lab lab, Result result) {
    Structure melt = Sample.standardMelt().structure();
    int rounds = lab.size(3, 8);
    int steps = lab.size(24, 72);
    result.describe(
        Words.of(
                "The reciprocal force acts every n steps of 1.6 fs (RESPA) on 3000 atoms of BKS silica"
                    + " at 3580 K, with an accuracy of 1e-5 and no thermostat. The intervals take"
                    + " turns, for %d rounds of %d steps. ",
                rounds, steps)
            + Lab.summedOn(lab.device()));
    double[] intervals = Arrays.stream(INTERVALS).asDoubleStream().toArray();
    Figure cost =
        result.figure(
            "respa",
            "steps between reciprocal sums",
            "time per step, relative",
            Figure.Scale.LINEAR,
            "The cost of a step, relative to the same sum taken at every step.");
    Sheet sheet =
        result.sheet(
            "respa-cost",
            "Cost and accuracy. The energy's RMS swing about its mean is per atom, in µeV.",
            "sum",
            "interval",
            "ms per step",
            "relative time",
            "standard error",
            "energy swing");
    for (Ewald sum : List.of(Ewald.of(1e-5), Ewald.particleMesh(1e-5))) {
      String name = sum.usesMesh() ? "PME" : "Ewald";
      lab.report("RESPA, " + name);
      try (Stopwatch stopwatch = new Stopwatch()) {
        for (int n : INTERVALS) {
          stopwatch.enter(
              Simulation.on(lab.device(), melt, ForceFields.bks().withCoulomb(sum.withRespa(n))),
              Dynamics.nve().timestep(SilicaSamples.TIMESTEP));
        }
        double[][] seconds = stopwatch.race(rounds, steps);
        Scan ratios =
            Scan.of(intervals, n -> MathArrays.ebeDivide(seconds[(int) n - 1], seconds[0]));
        cost.add(name, Figure.Style.JOINED, ratios);
        double[] swings =
            IntStream.range(0, INTERVALS.length)
                .mapToDouble(k -> 1e6 * stopwatch.energySwing(k) / melt.atomCount())
                .toArray();
        for (int k = 0; k < INTERVALS.length; k++) {
          sheet.add(
              name,
              INTERVALS[k],
              1e3 * StatUtils.mean(seconds[k]),
              ratios.at(k).value(),
              ratios.at(k).error(),
              swings[k]);
        }
        Estimate saved = Estimate.exact(1).minus(ratios.last()).times(100);
        result.judge(
            "Time saved by taking the reciprocal sum of " + name + " every 4 steps",
            "some",
            Words.of(
                "%s %%; the energy swings by %.0f µeV per atom instead of %.0f",
                saved, swings[3], swings[0]),
            Verdict.positive(saved),
            "Splitting the force costs more than it saves here.");
      }
    }
  }
}
