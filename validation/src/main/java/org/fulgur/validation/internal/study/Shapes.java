package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.potential.PairPotential;
import org.fulgur.potential.Pairs;

/** The cutoff functions themselves: shapes, orders of continuity, and the force rule. */
final class Shapes {
  /** Continuity is tested up to this derivative. */
  static final int HIGHEST = 8;

  private static final PairPotential DISPERSION = Pairs.inversePower(-1, 6);

  private Shapes() {}

  static Result run() {
    Result result = new Result();
    result.describe(
        "Each truncation is applied to U = −1/r⁶. The order of continuity is the highest derivative"
            + " of the truncated energy that is the same on both sides: 0 is a step in the force,"
            + " 1 a step in the curvature. The force rule takes the largest ri for which the force"
            + " beyond ri is nowhere stronger than at ri. No atoms are summed.");
    draw(result);
    Sheet sheet =
        result.sheet(
            "continuity",
            "Orders of continuity, tested up to " + HIGHEST + "; −1 is a step in the energy.",
            "truncation",
            "order at ri",
            "order at rc",
            "ri/rc by the force rule");
    for (String name : Cutoff.names()) {
      Cutoff cutoff = Cutoff.named(name, 1);
      boolean inner = cutoff.inner().isPresent();
      sheet.add(
          name,
          inner ? order(cutoff, cutoff.inner().orElseThrow()) : "",
          order(cutoff, 1),
          inner && !name.equals("mirrored-poly1") ? ratio(name) : "");
    }
    judge(result);
    return result;
  }

  /** Returns the highest derivative of the truncated −1/r⁶ that is continuous at r. */
  static int order(Cutoff cutoff, double r) {
    DistanceFunction energy = cutoff.apply(DISPERSION);
    double[] below = energy.derivatives(Math.nextDown(r), HIGHEST);
    double[] above = energy.derivatives(r, HIGHEST);
    double[] scale = DISPERSION.derivatives(r, HIGHEST);
    int order = 0;
    while (order <= HIGHEST
        && Math.abs(below[order] - above[order]) < 1e-8 * Math.abs(scale[order])) {
      order++;
    }
    return order - 1;
  }

  /** Returns ri/rc by the force rule for −1/r⁶. */
  static double ratio(String name) {
    return Cutoff.named(name, 1).withInnerByForceRule(DISPERSION).inner().orElseThrow();
  }

  private static void draw(Result result) {
    List<String> polynomials = Cutoff.names().stream().filter(n -> n.startsWith("poly")).toList();
    List<String> mirrored = polynomials.stream().map(name -> "mirrored-" + name).toList();
    List<String> family = Cutoff.names().stream().filter(n -> n.startsWith("sw")).toList();
    List<String> switches = new ArrayList<>(polynomials);
    switches.addAll(List.of("cosine", "sine"));
    draw(result, "switches", "Cutoff functions with ri = 2rc/3.", 0.6, switches, 0);
    draw(result, "mirrored", "Mirrored polynomials with ri = 2rc/3.", 0.6, mirrored, 0);
    draw(result, "sw", "Stillinger–Weber functions with Δ = rc.", 0, family, 1);
    draw(result, "sw-narrow", "Stillinger–Weber functions with Δ = rc/4.", 0, family, 0.25);
    double[] r = Scan.grid(0.6, 1.04, 0.001);
    Figure forces =
        result.figure(
            "forces",
            "r / rc",
            "attraction U′ (1/rc⁷)",
            Figure.Scale.LINEAR,
            "The force of −1/r⁶ with the inner radius of the force rule.");
    double[] shown = Arrays.stream(r).filter(at -> at >= 0.7).toArray();
    for (String name : List.of("poly1", "poly2", "poly3", "sine", "cosine")) {
      DistanceFunction energy = Cutoff.named(name, 1).withInner(ratio(name)).apply(DISPERSION);
      forces.add(name, Figure.Style.LINE, shown, energy::slope);
    }
    forces.add("untruncated", Figure.Style.REFERENCE, shown, DISPERSION::slope);
    Figure shifts =
        result.figure(
            "shifts",
            "r / rc",
            "truncated U / U",
            Figure.Scale.LINEAR,
            "The cutoff functions that the shifts imply for −1/r⁶.");
    for (String name : List.of("hard", "shifted-potential", "shifted-force", "shifted-curvature")) {
      DistanceFunction energy = Cutoff.named(name, 1).apply(DISPERSION);
      shifts.add(
          name,
          Figure.Style.LINE,
          Scan.grid(0.2, 1.04, 0.002),
          at -> energy.value(at) / DISPERSION.value(at));
    }
  }

  private static void draw(
      Result result, String file, String caption, double from, List<String> names, double width) {
    Figure figure = result.figure(file, "r / rc", "f(r)", Figure.Scale.LINEAR, caption);
    for (String name : names) {
      Cutoff cutoff = Cutoff.named(name, 1);
      DistanceFunction function = (width > 0 ? cutoff.withWidth(width) : cutoff).function();
      figure.add(name, Figure.Style.LINE, Scan.grid(from, 1.04, 0.004), function::value);
    }
  }

  private static void judge(Result result) {
    double[] ratios =
        Stream.of("poly1", "poly2", "poly3", "sine").mapToDouble(Shapes::ratio).toArray();
    double low = StatUtils.min(ratios);
    double high = StatUtils.max(ratios);
    String digits = "The ratios differ in the printed digits.";
    result.judge(
        "Force rule: ri/rc of poly1 to poly3 and sine",
        "0.8049 to 0.8221",
        Words.of("%.4f to %.4f", low, high),
        Verdict.of(Math.abs(low - 0.8049) <= 5e-5 && Math.abs(high - 0.8221) <= 5e-5),
        digits);
    double cosine = ratio("cosine");
    result.judge(
        "Force rule: ri/rc of cosine",
        "0.7447",
        Words.of("%.4f", cosine),
        Verdict.near(Estimate.exact(cosine), 0.7447, 5e-5),
        digits);
    List<String> orders = new ArrayList<>();
    boolean asClaimed = true;
    for (int n = 1; n <= 3; n++) {
      Cutoff cutoff = Cutoff.polynomial(n, 1);
      int inner = order(cutoff, cutoff.inner().orElseThrow());
      int outer = order(cutoff, 1);
      orders.add("(" + inner + ", " + outer + ")");
      asClaimed &= inner == n + 1 && outer == n;
    }
    result.judge(
        "Continuity of poly1 to poly3 at (ri, rc)",
        "(2, 1), (3, 2), (4, 3)",
        String.join(", ", orders),
        Verdict.of(asClaimed),
        "The paper's prose and its printed polynomials disagree; we follow the polynomials.");
    int least =
        IntStream.rangeClosed(0, 4)
            .map(n -> order(Cutoff.stillingerWeber(n, 1), 1))
            .min()
            .orElseThrow();
    result.judge(
        "Continuity of sw0 to sw4 at rc",
        "every order",
        "order " + least + " of " + HIGHEST + " tested",
        Verdict.of(least == HIGHEST),
        "A derivative jumps at rc.");
  }
}
