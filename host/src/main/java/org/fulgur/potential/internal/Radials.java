package org.fulgur.potential.internal;

import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.internal.engine.RadialFunction;

/** The functions that engines see. */
final class Radials {
  /** No interaction. */
  static final RadialFunction ZERO = new Zero();

  private Radials() {}

  private record Zero() implements RadialFunction {
    @Override
    public double value(double r) {
      return 0;
    }

    @Override
    public double slope(double r) {
      return 0;
    }
  }

  /** A function times a constant. */
  record Scaled(DistanceFunction function, double factor) implements RadialFunction {
    @Override
    public double value(double r) {
      return factor * function.value(r);
    }

    @Override
    public double slope(double r) {
      return factor * function.slope(r);
    }
  }

  /** The sum of two functions. */
  record Both(RadialFunction first, RadialFunction second) implements RadialFunction {
    @Override
    public double value(double r) {
      return first.value(r) + second.value(r);
    }

    @Override
    public double slope(double r) {
      return first.slope(r) + second.slope(r);
    }
  }

  /** A short-range function that, with the Coulomb energy, is a parabola below a radius. */
  record Cored(
      RadialFunction outside, RadialFunction coulomb, double radius, double top, double stiffness)
      implements RadialFunction {
    @Override
    public double value(double r) {
      double depth = r - radius;
      return r >= radius ? outside.value(r) : top + stiffness * depth * depth - coulomb.value(r);
    }

    @Override
    public double slope(double r) {
      return r >= radius ? outside.slope(r) : 2 * stiffness * (r - radius) - coulomb.slope(r);
    }
  }
}
