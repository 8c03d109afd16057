package org.fulgur.validation.internal.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Tests the paper's four observations on a disordered structure, seed by seed. */
final class Observations {
  private final Map<String, double[]> errors = new LinkedHashMap<>();

  private Observations() {}

  /**
   * Ranks the truncations.
   *
   * @param where the structure and the radii, for the claims
   * @param error the error against the radius for a truncation and a β
   */
  static void judge(Result result, String where, BiFunction<String, Double, Scan> error) {
    Observations all = new Observations();
    Sheet sheet =
        result.sheet(
            "truncations",
            "The RMS error of each truncation for " + where + ", with κ = 1.",
            "truncation",
            "β",
            "RMS error",
            "standard error");
    for (String name : RockSalt.RIVALS) {
      all.errors.put(name, error.apply(name, 0.5).rmsBySeed());
      sheet.add(name, 0.5, all.mean(name), Estimate.of(all.of(name)).error());
    }
    all.errors.put("quarter", error.apply(RockSalt.ORIGINAL, 0.25).rmsBySeed());
    sheet.add(RockSalt.ORIGINAL, 0.25, all.mean("quarter"), Estimate.of(all.of("quarter")).error());
    result.judge(
        "Observation 1: β = 1/2 beats β = 1/4 for " + where,
        "yes",
        "the original sum's error is "
            + all.ratio("quarter", RockSalt.ORIGINAL)
            + " times larger with 1/4",
        all.worse("quarter", RockSalt.ORIGINAL),
        "The stronger damping has the smaller error.");
    result.judge(
        "Observation 2: sw2 beats poly2 and poly3 there",
        "yes",
        "their errors are "
            + all.ratio("poly2", "sw2")
            + " and "
            + all.ratio("poly3", "sw2")
            + " times larger",
        all.worse("poly2", "sw2").and(all.worse("poly3", "sw2")),
        "A polynomial has the smaller error.");
    result.judge(
        "Observation 3: mirroring poly2 and poly3 does not help there",
        "yes",
        "it multiplies the error by "
            + all.ratio("mirrored-poly2", "poly2")
            + " and "
            + all.ratio("mirrored-poly3", "poly3"),
        all.worse("mirrored-poly2", "poly2").and(all.worse("mirrored-poly3", "poly3")),
        "A mirrored polynomial has the smaller error.");
    List<String> others = RockSalt.FAMILY.stream().filter(name -> !name.equals("sw2")).toList();
    String rival = Collections.min(others, Comparator.comparingDouble(all::mean));
    result.judge(
        "Observation 4: sw2 is the best of sw0 to sw4 there",
        "yes",
        "the best other, " + rival + ", has " + all.ratio(rival, "sw2") + " times its error",
        all.worse(rival, "sw2"),
        "sw2 wins only where its own bias cancels part of the missing long-wave energy.");
  }

  private double[] of(String name) {
    return Objects.requireNonNull(errors.get(name));
  }

  private double mean(String name) {
    return StatUtils.mean(of(name));
  }

  private Estimate ratio(String first, String second) {
    return new Scan(
            new double[] {0, 1},
            IntStream.range(0, of(first).length)
                .mapToObj(seed -> new double[] {of(first)[seed], of(second)[seed]})
                .toArray(double[][]::new))
        .estimate(pair -> pair[0] / pair[1]);
  }

  private Verdict worse(String first, String second) {
    return Verdict.positive(Estimate.of(MathArrays.ebeSubtract(of(first), of(second))));
  }
}
