package org.fulgur.internal.engine;

/** A truncated pair energy, exact to rounding and safe to call from many threads. */
public interface RadialFunction {
  /** Returns the energy at a distance r &gt; 0. It is 0 from the cutoff on. */
  double value(double r);

  /** Returns the derivative of the energy with respect to r. */
  double slope(double r);
}
