package org.fulgur.validation.internal.check;

import java.util.Arrays;

/** Norms of per-atom arrays, whose entries are scalars or vectors. */
final class Errors {
  private Errors() {}

  /** Returns the length of each atom's entry. */
  static double[] lengths(double[] values, int atoms) {
    int width = values.length / atoms;
    double[] squares = new double[atoms];
    for (int k = 0; k < values.length; k++) {
      squares[k / width] += values[k] * values[k];
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  static double[] minus(double[] first, double[] second) {
    double[] difference = new double[first.length];
    Arrays.setAll(difference, k -> first[k] - second[k]);
    return difference;
  }

  /** Returns by how much each atom's error exceeds what is open for that atom. */
  static double[] beyond(double[] found, double[] expected, double[] open) {
    double[] errors = lengths(minus(found, expected), open.length);
    Arrays.setAll(errors, i -> Math.max(0, errors[i] - open[i]));
    return errors;
  }

  static double rms(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElse(0));
  }

  static double largest(double... values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Returns a relative error. No error on a scale of 0, as for an atom alone, is none. */
  static double ratio(double error, double scale) {
    return error == 0 ? 0 : error / scale;
  }
}
