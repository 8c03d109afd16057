package org.fulgur.cutoff.internal;

import java.util.List;
import java.util.stream.Stream;
import org.fulgur.cutoff.DistanceFunction;

/** The cutoff function that is 1 below an inner radius and follows a profile up to its range. */
public record Switched(Profile profile, double inner, double range) implements DistanceFunction {

  /** Returns the function that is 1 below a radius and 0 from it on. */
  public static Switched step(double radius) {
    return new Switched(new Profile.Sine(), radius, radius);
  }

  @Override
  public double value(double r) {
    if (r < inner || r >= range) {
      return r < inner ? 1 : 0;
    }
    double width = range - inner;
    return profile.value((r - inner) / width, (range - r) / width);
  }

  @Override
  public double slope(double r) {
    if (r < inner || r >= range) {
      return 0;
    }
    double width = range - inner;
    return profile.slope((r - inner) / width, (range - r) / width) / width;
  }

  @Override
  public double[] derivatives(double r, int order) {
    double width = range - inner;
    double[] result =
        r < inner || r >= range
            ? Calculus.zeros(order)
            : Calculus.rescale(profile.derivatives((r - inner) / width, order), width);
    result[0] = value(r);
    return result;
  }

  @Override
  public List<Double> breaks() {
    return Calculus.breaks(Stream.of(inner, range), range);
  }
}
