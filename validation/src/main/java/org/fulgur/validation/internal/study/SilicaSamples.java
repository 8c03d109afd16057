package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Simulation;
import org.fulgur.Trigger;
import org.fulgur.Units;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.Coulomb;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.check.Sample;

/** Configurations of 3000 atoms of BKS silica, sampled with particle-mesh Ewald. */
final class SilicaSamples {
  static final double TIMESTEP = 0.0016;

  /** Every configuration has the same atoms in the same order, so one simulation serves all. */
  static final Structure IDEAL = siliconFirst(Crystals.cristobalite().replicate(5, 5, 5));

  /** The states that are sampled. */
  enum Phase {
    HOT("melt, 5500 K", 5500),
    COOL("melt, 3000 K", 3000),
    CRYSTAL("cristobalite, 750 K", 750);

    final String label;
    final double temperature;

    Phase(String label, double temperature) {
      this.label = label;
      this.temperature = temperature;
    }
  }

  private static final double COOL_FROM = 4400;
  private static final int MARKS = 20;

  final int seeds;
  private final int framesPerSeed;
  private final Map<Phase, List<Structure>> frames = new EnumMap<>(Phase.class);
  private final Map<Phase, double[]> ewald = new EnumMap<>(Phase.class);
  private final double[] times;
  private final double[][] energies;
  private final double[][] displacements;
  private final String method;

  SilicaSamples(Lab lab) {
    seeds = lab.size(4, 5);
    framesPerSeed = lab.size(4, 5);
    int hot = lab.size(800, 3000);
    int cooling = lab.size(400, 6000);
    int hold = lab.size(800, 6000);
    int crystal = lab.size(480, 2000);
    times = Scan.grid(0, hold * TIMESTEP, hold * TIMESTEP / MARKS);
    energies = new double[seeds][MARKS + 1];
    displacements = new double[seeds][MARKS + 1];
    ForceField bks = ForceFields.bks().withCoulomb(Ewald.particleMesh(1e-4));
    Structure melt = siliconFirst(Sample.standardMelt().structure());
    for (int seed = 0; seed < seeds; seed++) {
      lab.report("silica, seed " + (seed + 1) + " of " + seeds);
      try (Simulation simulation = Simulation.on(lab.device(), melt, bks, seed + 1)) {
        sample(simulation, Phase.HOT, hot);
        simulation.run(Dynamics.nvt(COOL_FROM, Phase.COOL.temperature).timestep(TIMESTEP), cooling);
        follow(simulation, hold / MARKS, energies[seed], displacements[seed]);
        sample(simulation, Phase.COOL, hold);
      }
      try (Simulation simulation = Simulation.on(lab.device(), IDEAL, bks, seed + 1)) {
        sample(simulation, Phase.CRYSTAL, crystal);
      }
    }
    frames.forEach(
        (phase, list) ->
            ewald.put(phase, bySeed(Lab.energies(lab.fine(), coulomb(lab.ewald()), list))));
    method =
        Words.of(
            "3000 atoms of BKS silica move under particle-mesh Ewald at an accuracy of 1e-4, in"
                + " steps of 1.6 fs, for %d seeds. The melt, at %.2f g/cm³, spends %.1f ps at 5500 K,"
                + " is cooled from %.0f K to 3000 K in %.1f ps, and stays there for %.1f ps."
                + " Cristobalite, at %.2f g/cm³, spends %.1f ps at 750 K. Each gives %d frames a seed,"
                + " from the second half of its time.",
            seeds,
            melt.density(),
            hot * TIMESTEP,
            COOL_FROM,
            cooling * TIMESTEP,
            hold * TIMESTEP,
            IDEAL.density(),
            crystal * TIMESTEP,
            framesPerSeed);
  }

  /** Returns BKS without its short range. */
  static ForceField coulomb(Coulomb sum) {
    ForceField field = ForceField.of(Units.METAL).withCoulomb(sum);
    for (Map.Entry<String, Double> charge : ForceFields.bks().charges().entrySet()) {
      field = field.withCharge(charge.getKey(), charge.getValue());
    }
    return field;
  }

  String method() {
    return method;
  }

  /** Returns the frames of all seeds, one seed after the other. */
  List<Structure> frames(Phase phase) {
    return Objects.requireNonNull(frames.get(phase));
  }

  List<Structure> frames(Phase phase, int seed) {
    return frames(phase).subList(seed * framesPerSeed, (seed + 1) * framesPerSeed);
  }

  /** Returns each seed's exact Coulomb energy per atom. */
  double[] ewald(Phase phase) {
    return Objects.requireNonNull(ewald.get(phase)).clone();
  }

  /** Averages one value a frame into one a seed. */
  double[] bySeed(double[] byFrame) {
    return IntStream.range(0, seeds)
        .mapToDouble(seed -> StatUtils.mean(byFrame, seed * framesPerSeed, framesPerSeed))
        .toArray();
  }

  /** Returns the potential energy per atom against the time at 3000 K. */
  Scan coolEnergy() {
    return new Scan(times, energies);
  }

  /** Returns silicon's mean squared displacement against the time at 3000 K. */
  Scan coolDisplacement() {
    return new Scan(times, displacements);
  }

  private void sample(Simulation simulation, Phase phase, int steps) {
    Dynamics bath = Dynamics.nvt(phase.temperature).timestep(TIMESTEP).relaxationTime(0.05);
    simulation.run(bath, steps / 2);
    for (int frame = 0; frame < framesPerSeed; frame++) {
      simulation.run(bath, steps / 2 / framesPerSeed);
      frames
          .computeIfAbsent(phase, unused -> new ArrayList<>())
          .add(simulation.structure().withoutVelocities());
    }
  }

  private static void follow(Simulation simulation, int every, double[] energy, double[] squared) {
    long first = simulation.step();
    double[] start = simulation.structure().positions();
    int silicon = IDEAL.counts()[0];
    energy[0] = simulation.state().potentialEnergy() / IDEAL.atomCount();
    simulation.when(
        Trigger.at(
            IntStream.rangeClosed(1, MARKS).mapToLong(k -> first + (long) k * every).toArray()),
        state -> {
          int mark = (int) ((state.step() - first) / every);
          double[] moved = MathArrays.ebeSubtract(state.structure().positions(), start);
          energy[mark] = state.potentialEnergy() / IDEAL.atomCount();
          squared[mark] = StatUtils.sumSq(moved, 0, 3 * silicon) / silicon;
        });
  }

  private static Structure siliconFirst(Structure silica) {
    int[] types = silica.types();
    double[] positions = silica.positions();
    int[] order =
        IntStream.range(0, types.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> types[i]))
            .mapToInt(i -> i)
            .toArray();
    return Structure.of(
        silica.cell(),
        List.of(Species.of("Si"), Species.of("O")),
        Arrays.stream(types).sorted().toArray(),
        IntStream.range(0, positions.length)
            .mapToDouble(k -> positions[3 * order[k / 3] + k % 3])
            .toArray());
  }
}
