package org.fulgur.cutoff.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.InputException;

/** The catalogue of truncations. */
public final class Schemes {
  private static final List<Scheme> ALL = all();

  private Schemes() {}

  private static List<Scheme> all() {
    List<Scheme> all = new ArrayList<>();
    all.add(new Scheme.Shift("hard", 0));
    all.add(new Scheme.Shift("shifted-potential", 1));
    all.add(new Scheme.Shift("shifted-force", 2));
    all.add(new Scheme.Shift("shifted-curvature", 3));
    for (int n = 1; n <= 6; n++) {
      all.add(new Scheme.Switch("poly" + n, new Profile.Polynomial(n + 1, n)));
    }
    for (int n = 1; n <= 6; n++) {
      all.add(new Scheme.Switch("mirrored-poly" + n, new Profile.Polynomial(n, n + 1)));
    }
    all.add(new Scheme.Switch("cosine", new Profile.Cosine()));
    all.add(new Scheme.Switch("sine", new Profile.Sine()));
    for (int n = 0; n <= 4; n++) {
      all.add(new Scheme.Exponential("sw" + n, n));
    }
    return List.copyOf(all);
  }

  /** Returns the names of the built-in truncations. */
  public static List<String> names() {
    return ALL.stream().map(Scheme::name).toList();
  }

  /** Returns a built-in truncation, or refuses the name. */
  public static Scheme named(String name) {
    for (Scheme scheme : ALL) {
      if (scheme.name().equals(name)) {
        return scheme;
      }
    }
    throw new InputException(
        "There is no truncation \""
            + name
            + "\". Choose hard, shifted-potential, shifted-force, shifted-curvature, poly1 to"
            + " poly6, mirrored-poly1 to mirrored-poly6, cosine, sine, or sw0 to sw4.");
  }

  /** Returns a user's cutoff function, once it is seen to fall from 1 to 0. */
  public static Scheme custom(String name, DoubleUnaryOperator function) {
    if (name.isBlank() || names().contains(name)) {
      throw new InputException(
          "\"" + name + "\" is empty or names a built-in truncation. Give yours another name.");
    }
    double start = function.applyAsDouble(0);
    double end = function.applyAsDouble(1);
    if (!(Math.abs(start - 1) < 1e-12 && Math.abs(end) < 1e-12)) {
      throw new InputException(
          "The cutoff function "
              + name
              + " has f(0) = "
              + start
              + " and f(1) = "
              + end
              + ". Write it in x = (r − ri)/(rc − ri), falling from f(0) = 1 to f(1) = 0.");
    }
    return new Scheme.Switch(name, new Profile.Custom(function));
  }
}
