package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.PairPotential;
import org.fulgur.potential.Pairs;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;

/**
 * The ideal fcc Lennard-Jones crystal under one truncation, as a function of its bond length a0.
 * Lengths are in r0, the distance of the pair energy's minimum, and energies in its depth U0.
 */
final class Fcc implements AutoCloseable {
  static final double SHORTEST = 0.85;
  static final double LONGEST = 1.3;
  static final Species ATOM = new Species("X", 1);
  static final PairPotential PAIR = Pairs.lennardJones(1, Math.pow(2, -1.0 / 6));

  /** The relative step of finite differences. */
  private static final double STEP = 1e-4;

  /** No one cutoff holds the first shell alone over the whole range, so two meet here. */
  private static final double HANDOVER = 1.05;

  /**
   * The largest steps at any bond length where a shell crosses ri or rc; 0 if none is resolved.
   *
   * @param energy per atom
   * @param pressure in U0/r0³
   * @param modulus in U0/r0³
   */
  record Jumps(double energy, double pressure, double modulus) {}

  /**
   * The untruncated crystal.
   *
   * @param six the sum of (a0/r)⁶ over the lattice
   * @param twelve the sum of (a0/r)¹²
   */
  record Exact(double six, double twelve) {
    /** Sums smoothly out to 16 a0, and takes the rest as a continuum. */
    static Exact on(Device device) {
      return new Exact(sum(device, 6), sum(device, 12));
    }

    double energy(double a0) {
      return twelve / (2 * Math.pow(a0, 12)) - six / Math.pow(a0, 6);
    }

    double pressure(double a0) {
      return 2 * Math.sqrt(2) * (twelve / Math.pow(a0, 15) - six / Math.pow(a0, 9));
    }

    double modulus(double a0) {
      return 2 * Math.sqrt(2) * (5 * twelve / Math.pow(a0, 15) - 3 * six / Math.pow(a0, 9));
    }

    double lowestEnergy() {
      return -six * six / (2 * twelve);
    }

    private static double sum(Device device, int power) {
      ForceField field =
          ForceField.of(Units.LJ)
              .withPair("X", "X", Pairs.inversePower(1, power))
              .withShortRange(Cutoff.polynomial(6, 16).withInner(6))
              .withTailCorrection();
      return 2 * Lab.energies(device, field, List.of(crystal(1)))[0];
    }
  }

  private final Simulation compressed;
  private final Simulation stretched;
  private final List<Double> crossings = new ArrayList<>();

  private Fcc(Simulation compressed, Simulation stretched) {
    this.compressed = compressed;
    this.stretched = stretched;
  }

  static Fcc truncated(Device device, Cutoff cutoff) {
    Simulation simulation = Simulation.on(device, crystal(1), field(cutoff));
    Fcc fcc = new Fcc(simulation, simulation);
    for (double radius : PAIR.truncated(cutoff).breaks()) {
      // Shell n lies at √n a0.
      for (int n = 1; radius / Math.sqrt(n) >= SHORTEST; n++) {
        if (radius / Math.sqrt(n) <= LONGEST) {
          fcc.crossings.add(radius / Math.sqrt(n));
        }
      }
    }
    return fcc;
  }

  static Fcc nearestNeighbours(Device device) {
    Fcc fcc =
        new Fcc(
            Simulation.on(device, crystal(1), field(Cutoff.hard(1.15))),
            Simulation.on(device, crystal(1), field(Cutoff.hard(1.4))));
    fcc.crossings.add(HANDOVER);
    return fcc;
  }

  static ForceField field(Cutoff cutoff) {
    return ForceField.of(Units.LJ).withPair("X", "X", PAIR).withShortRange(cutoff);
  }

  static Structure crystal(double a0) {
    return Crystals.fcc(ATOM, Math.sqrt(2) * a0);
  }

  double energy(double a0) {
    return state(a0).potentialEnergy() / 4;
  }

  double pressure(double a0) {
    return state(a0).pressure();
  }

  /** Returns B = −V dp/dV, from a difference that spans no crossing. */
  double modulus(double a0) {
    double low = a0 * (1 - STEP);
    double high = a0 * (1 + STEP);
    for (double crossing : crossings) {
      if (crossing > low - 1e-9 && crossing < high + 1e-9) {
        low = crossing + 1e-9;
        high = low * (1 + STEP);
      }
    }
    return -a0 / 3 * (pressure(high) - pressure(low)) / (high - low);
  }

  double lowestEnergy() {
    return new BrentOptimizer(1e-7, 1e-9)
        .optimize(
            new MaxEval(200),
            new UnivariateObjectiveFunction(this::energy),
            GoalType.MINIMIZE,
            new SearchInterval(0.95, 1.02))
        .getValue();
  }

  /** Returns a0³ (U − U exact). */
  double weightedError(Exact exact, double a0) {
    return a0 * a0 * a0 * (energy(a0) - exact.energy(a0));
  }

  /** Returns the mean of {@link #weightedError} over the whole range, by the midpoint rule. */
  double meanError(Exact exact, int points) {
    return IntStream.range(0, points)
        .mapToDouble(
            i -> weightedError(exact, SHORTEST + (LONGEST - SHORTEST) * (i + 0.5) / points))
        .average()
        .orElseThrow();
  }

  /** Extrapolates to every crossing from both sides, and keeps steps that two step sizes share. */
  Jumps jumps() {
    double[] largest = new double[3];
    for (double crossing : crossings) {
      double[] fine = steps(crossing, STEP);
      double[] coarse = steps(crossing, 2 * STEP);
      double[] noise = {1e-7, 1e-6, 1e-2};
      for (int k = 0; k < 3; k++) {
        if (Math.abs(fine[k]) > noise[k] + 10 * Math.abs(fine[k] - coarse[k])) {
          largest[k] = Math.max(largest[k], Math.abs(fine[k]));
        }
      }
    }
    return new Jumps(largest[0], largest[1], largest[2]);
  }

  private double[] steps(double a0, double step) {
    return MathArrays.ebeSubtract(limits(a0, step), limits(a0, -step));
  }

  /** Returns energy, pressure and modulus at a0, from a cubic through four points on one side. */
  private double[] limits(double a0, double step) {
    double[] forValue = {4, -6, 4, -1};
    double[] forSlope = {-13.0 / 3, 9.5, -7, 11.0 / 6};
    double[] limits = new double[3];
    for (int k = 0; k < 4; k++) {
      State state = state(a0 * (1 + (k + 1) * step));
      limits[0] += forValue[k] * state.potentialEnergy() / 4;
      limits[1] += forValue[k] * state.pressure();
      limits[2] -= forSlope[k] * state.pressure() / (3 * step);
    }
    return limits;
  }

  private State state(double a0) {
    Simulation simulation = a0 < HANDOVER ? compressed : stretched;
    simulation.setStructure(crystal(a0));
    return simulation.state();
  }

  @Override
  public void close() {
    compressed.close();
    stretched.close();
  }
}
