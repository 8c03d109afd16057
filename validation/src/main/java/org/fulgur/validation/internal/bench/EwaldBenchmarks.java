package org.fulgur.validation.internal.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Device;
import org.fulgur.FulgurException;
import org.fulgur.Simulation;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceFields;
import org.fulgur.validation.internal.bench.Lammps.Setting;

/** Particle-mesh Ewald against LAMMPS's PPPM, and multiple time steps. */
final class EwaldBenchmarks {
  private static final double ACCURACY = 1e-3;
  private static final int DRIFT_STEPS = 1200;

  /** A multiple of every RESPA interval below, since only there are the velocities whole. */
  private static final int SAMPLE_EVERY = 24;

  private record Trial(Setting setting, double error, double rate) {}

  private EwaldBenchmarks() {}

  private static Workload melt(int replicas, Ewald sum) {
    return Workload.melt(replicas).with(ForceFields.bks().withCoulomb(sum));
  }

  /** LAMMPS may take any setting whose measured force error is no smaller than Fulgur's. */
  static void pppm(Bench bench) {
    Workload workload = melt(2, Ewald.particleMesh(ACCURACY));
    bench.heading("particle-mesh Ewald on the melt, %,d atoms", workload.atomCount());
    double[] exact = exactForces(workload);
    try (Simulation simulation = workload.open(bench.device())) {
      double error = error(simulation.forces(), exact);
      Contender fulgur = workload.contender(simulation);
      if (bench.lammps() && Lammps.installed()) {
        Workload whole =
            new Workload("", workload.structure(), 1, workload.field(), workload.dynamics());
        try (Lammps lammps = new Lammps(whole)) {
          Trial best = fastest(bench, lammps, exact, error);
          Race race = bench.race(List.of(fulgur, lammps.contender(best.setting())));
          bench.line("Fulgur", "%s, force error %.1e", race.describeRate(0), error);
          bench.line(
              "LAMMPS",
              "%s, force error %.1e (%d ranks, %s)",
              race.describeRate(1),
              best.error(),
              Lammps.ranks(),
              best.setting().title());
          bench.line("Fulgur / LAMMPS", "%s", race.describeRatio(0, 1));
        }
      } else {
        String rate = bench.race(List.of(fulgur)).describeRate(0);
        bench.line("Fulgur", "%s, force error %.1e", rate, error);
        bench.line("LAMMPS", "%s", bench.lammps() ? "not run: lmp is not installed" : "not run");
      }
    }
    KernelProfile.print(bench, workload);
  }

  /** Replicas feel the forces of the unit. */
  private static double[] exactForces(Workload workload) {
    try (Simulation unit =
        Simulation.on(
            Device.reference(), workload.unit(), workload.field().withCoulomb(Ewald.of(1e-8)))) {
      double[] forces = unit.forces();
      double[] all = new double[3 * workload.atomCount()];
      for (int first = 0; first < all.length; first += forces.length) {
        System.arraycopy(forces, 0, all, first, forces.length);
      }
      return all;
    }
  }

  private static double error(double[] forces, double[] exact) {
    return MathArrays.distance(forces, exact) / MathArrays.safeNorm(exact);
  }

  private static Trial fastest(Bench bench, Lammps lammps, double[] exact, double target) {
    List<Trial> trials = new ArrayList<>();
    int steps = Race.stepsFor(lammps.contender(setting(10, 7, "ad", target)), bench.seconds() / 2);
    for (String derivative : List.of("ik", "ad")) {
      for (int order : new int[] {5, 7}) {
        for (double cutoff : new double[] {8, 10, 12}) {
          // LAMMPS's accuracy is an estimate on another scale, so it is set by what it gives.
          double asked = target;
          Setting setting = setting(cutoff, order, derivative, asked);
          double error = error(lammps.forces(setting), exact);
          for (int k = 0; k < 4 && (error < target || error > 1.3 * target); k++) {
            asked = Math.min(0.01, asked * 1.15 * target / error);
            setting = setting(cutoff, order, derivative, asked);
            error = error(lammps.forces(setting), exact);
          }
          if (error < 2 * target) {
            trials.add(new Trial(setting, error, lammps.contender(setting).run(steps).rate()));
          }
        }
      }
    }
    return trials.stream()
        .max(Comparator.comparingDouble(Trial::rate))
        .orElseThrow(() -> new FulgurException("No setting of LAMMPS reaches Fulgur's forces."));
  }

  /** BKS with the parameters of van Beest, Kramer and van Santen (1990). */
  private static Setting setting(double cutoff, int order, String derivative, double accuracy) {
    String commands =
        """
        set type 1 charge 2.4
        set type 2 charge -1.2
        pair_style buck/coul/long 5.5 %s
        pair_coeff 1 1 0 1 0
        pair_coeff 1 2 18003.7572 %s 133.5381
        pair_coeff 2 2 1388.7730 %s 175.0
        kspace_style pppm %s
        kspace_modify order %s diff %s"""
            .formatted(cutoff, 1 / 4.87318, 1 / 2.76, accuracy, order, derivative);
    String title =
        String.format(
            Locale.ROOT, "cutoff %s, pppm %.1e, order %d, %s", cutoff, accuracy, order, derivative);
    return new Setting(title, commands, 1.5);
  }

  static void respa(Bench bench) {
    List<Integer> intervals = List.of(1, 2, 3, 4, 6);
    Ewald sum = Ewald.particleMesh(Ewald.FINEST_MIXED);
    bench.heading("RESPA with %s: speed at 24,000 atoms, NVE drift at 3,000", sum);
    List<Simulation> open = new ArrayList<>();
    try {
      List<Contender> contenders = new ArrayList<>();
      for (int n : intervals) {
        Workload workload = melt(2, sum.withRespa(n));
        open.add(workload.open(bench.device()));
        contenders.add(workload.contender(open.get(open.size() - 1)));
      }
      Race race = bench.race(contenders);
      for (int k = 0; k < intervals.size(); k++) {
        SimpleRegression energy = drift(bench.device(), melt(1, sum.withRespa(intervals.get(k))));
        bench.line(
            "every " + intervals.get(k) + " steps",
            "%s, gain %.2f, drift %.1e eV/(atom ps), scatter %.1e eV/atom",
            race.describeRate(k),
            race.ratio(k, 0),
            energy.getSlope(),
            Math.sqrt(energy.getMeanSquareError()));
      }
    } finally {
      open.forEach(Simulation::close);
    }
  }

  private static SimpleRegression drift(Device device, Workload workload) {
    SimpleRegression line = new SimpleRegression();
    try (Simulation simulation = Simulation.on(device, workload.structure(), workload.field())) {
      simulation.every(
          SAMPLE_EVERY,
          state -> line.addData(state.time(), state.conservedEnergy() / workload.atomCount()));
      simulation.run(workload.dynamics(), DRIFT_STEPS);
    }
    return line;
  }
}
