package org.fulgur.validation.internal.check;

import java.util.Arrays;
import org.fulgur.internal.engine.Configuration;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.fulgur.internal.engine.SystemSpec;
import org.fulgur.validation.internal.reference.Pair;
import org.fulgur.validation.internal.reference.PairSearch;

/**
 * The pairs that lie within rounding of a jump in a force or an energy, as at a hard cutoff. Either
 * side is right for them. So the size of each jump is left open for its two atoms and for the sums,
 * and everything else is held to the full tolerance.
 */
final class ForceSteps {
  /** A jump is measured this close to its break, relative to the distance. */
  private static final double HAIR = 1e-13;

  private final SystemSpec system;
  private final double margin;
  private final double[] breaks;

  /** What is open of each atom's force. */
  final double[] forces;

  /** What is open of each atom's energy. */
  final double[] energies;

  /** What is open of any component of the virial. */
  double virial;

  /** The number of such pairs. */
  int pairs;

  ForceSteps(SystemSpec system, Configuration configuration, double margin) {
    this.system = system;
    this.margin = margin;
    forces = new double[system.atomCount()];
    energies = new double[system.atomCount()];
    breaks = Arrays.stream(system.model().breaks()).filter(this::jumpsAt).toArray();
    double radius = Errors.largest(breaks) * (1 + margin);
    PairSearch.forEach(configuration.cell(), configuration.positions(), radius, this::add);
  }

  private boolean jumpsAt(double r) {
    PairModel model = system.model();
    RadialFunction coulomb = model.coulomb();
    return (coulomb != null && jumps(coulomb, r))
        || model.shortRange().stream().anyMatch(function -> jumps(function, r));
  }

  private static boolean jumps(RadialFunction function, double r) {
    double size = Math.abs(function.value(r / 2)) + r * Math.abs(function.slope(r / 2));
    return valueJump(function, r) + r * slopeJump(function, r) > 1000 * HAIR * size;
  }

  private void add(Pair pair) {
    PairModel model = system.model();
    for (double r : breaks) {
      if (Math.abs(pair.distance() - r) <= margin * r) {
        pairs++;
        add(pair, r, model.shortRange(system.types()[pair.i()], system.types()[pair.j()]), 1);
        RadialFunction coulomb = model.coulomb();
        if (coulomb != null) {
          add(pair, r, coulomb, Math.abs(system.charges()[pair.i()] * system.charges()[pair.j()]));
        }
      }
    }
  }

  private void add(Pair pair, double r, RadialFunction function, double factor) {
    double force = factor * slopeJump(function, r);
    for (int atom : new int[] {pair.i(), pair.j()}) {
      forces[atom] += force;
      energies[atom] += factor * valueJump(function, r) / 2;
    }
    virial += r * force;
  }

  private static double valueJump(RadialFunction function, double r) {
    return Math.abs(function.value(r * (1 + HAIR)) - function.value(r * (1 - HAIR)));
  }

  private static double slopeJump(RadialFunction function, double r) {
    return Math.abs(function.slope(r * (1 + HAIR)) - function.slope(r * (1 - HAIR)));
  }
}
