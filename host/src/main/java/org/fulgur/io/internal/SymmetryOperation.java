package org.fulgur.io.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An affine map of fractional coordinates, such as "1/2-y, x-y, z+0.6667". */
final class SymmetryOperation {
  private static final Pattern TERM =
      Pattern.compile("([-+]?)(?:([xyz])|(\\d*\\.?\\d+)(?:/([1-9]\\d*))?)");
  private static final Pattern DECIMALS = Pattern.compile("[-+]?\\d*+\\.(\\d{3,20})");
  private static final int LONGEST = 200;

  private final double[] rotation = new double[9];
  private final double[] translation = new double[3];

  /** Parses an operation that was taken from the current line. */
  SymmetryOperation(Lines lines, String text) {
    String[] rows = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").split(",", -1);
    boolean valid = rows.length == 3 && text.length() <= LONGEST;
    for (int row = 0; valid && row < 3; row++) {
      valid = parse(lines, rows[row], row);
    }
    if (!valid || Math.abs(Lattices.determinant(rotation)) != 1) {
      throw lines.error(Lines.quote(text) + " is not a symmetry operation such as '1/2-y,x,z'");
    }
  }

  /**
   * Parses a fractional coordinate. One that is a third, sixth or twelfth to its last digit, such
   * as 0.6667 or 0.66670, is taken as exactly that. One with an uncertainty was refined, and stays.
   */
  static double fraction(Lines lines, String word) {
    double value = lines.real(withoutUncertainty(word));
    double exact = Math.rint(12 * value) / 12;
    if (value == exact || Math.abs(value - exact) > 1e-3) {
      return value;
    }
    Matcher match = DECIMALS.matcher(word);
    if (!match.matches()) {
      return value;
    }
    int digits = match.group(1).replaceFirst("0+$", "").length();
    long twelfths = Math.round(12 * value);
    boolean enough = digits >= 4 || (digits == match.group(1).length() && twelfths % 2 == 0);
    return enough && twelfths % 3 != 0 && Math.abs(value - exact) < Math.pow(10, -digits)
        ? exact
        : value;
  }

  /** Returns 4.916 for 4.916(2). */
  static String withoutUncertainty(String word) {
    return word.endsWith(")") ? word.replaceFirst("\\(\\d+\\)$", "") : word;
  }

  /** Returns the image of a point, within the cell. */
  double[] apply(double[] point) {
    double[] image = new double[3];
    for (int k = 0; k < 3; k++) {
      double s =
          translation[k]
              + rotation[3 * k] * point[0]
              + rotation[3 * k + 1] * point[1]
              + rotation[3 * k + 2] * point[2];
      image[k] = Math.max(0, s - Math.floor(s + 1e-14));
    }
    return image;
  }

  private boolean parse(Lines lines, String sum, int row) {
    Matcher term = TERM.matcher(sum);
    for (int at = 0; at < sum.length(); at = term.end()) {
      if (!term.region(at, sum.length()).lookingAt() || (at > 0 && term.group(1).isEmpty())) {
        return false;
      }
      double sign = term.group(1).equals("-") ? -1 : 1;
      if (term.group(2) != null) {
        rotation[3 * row + term.group(2).charAt(0) - 'x'] += sign;
      } else {
        translation[row] +=
            sign
                * fraction(lines, term.group(3))
                / (term.group(4) == null ? 1 : lines.real(term.group(4)));
      }
    }
    return true;
  }
}
