package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fulgur.analysis.PowerLaw;
import org.fulgur.structure.Structure;

/** Rock salt whose ions are displaced at random, so that each carries a random dipole. */
final class RandomDipoles {
  /** The edge of the cell, in bond lengths and in ions. */
  static final int EDGE = 24;

  /** The paper fits from this radius on. */
  static final double FIT_FROM = 8;

  static final double WIDTH = 0.1;
  private static final double KAPPA = 1.2;

  private final Result result = new Result();
  private final Lab lab;
  private final List<Structure> crystals;
  private final double[] ewald;

  private RandomDipoles(Lab lab) {
    this.lab = lab;
    crystals =
        IntStream.rangeClosed(1, lab.size(4, 8)).mapToObj(seed -> crystal(EDGE, seed)).toList();
    ewald = RockSalt.madelung(lab.fine(), RockSalt.field(lab.ewald()), crystals);
  }

  static Structure crystal(int edge, long seed) {
    Structure ideal = RockSalt.CELL.replicate(edge / 2, edge / 2, edge / 2);
    Random random = Lab.random(seed);
    return ideal.withPositions(
        Arrays.stream(ideal.positions()).map(x -> x + WIDTH * random.nextGaussian()).toArray());
  }

  /** Returns the excess of α that the missing reciprocal sum causes in a large crystal. */
  static double theory(double damping) {
    return 4 * WIDTH * WIDTH * Math.pow(damping, 3) / Math.sqrt(Math.PI);
  }

  static Result run(Lab lab) {
    RandomDipoles part = new RandomDipoles(lab);
    part.result.describe(
        Words.of(
                "Every coordinate of 24³ ions is moved by a normal variate of width σ = %.1f a0, for"
                    + " %d seeds. The damping is k = 1.2/(a0^(1−β) rc^β). From rc = 8 a0 on, γ is"
                    + " fitted to the difference from each crystal's Ewald sum, and"
                    + " α(∞) + b/rc^γ to the Wolf sums alone. The reciprocal sum that Wolf leaves"
                    + " out adds 4σ²k³/√π to α, which gives γ = 3β. ",
                WIDTH, part.crystals.size())
            + Lab.summedOn(lab.device()));
    part.converge();
    double[] radii = Scan.grid(FIT_FROM, lab.size(8, 12), 2);
    Observations.judge(
        part.result,
        Words.of("random dipoles at rc/a0 = %s", Words.list(radii)),
        (name, beta) -> part.scan(name, radii, 1, beta).minus(part.ewald));
    return part.result;
  }

  private Scan scan(String name, double[] radii, double kappa, double beta) {
    lab.report(name);
    return Scan.of(
        radii,
        rc ->
            RockSalt.madelung(
                lab.device(), RockSalt.field(RockSalt.wolf(name, rc, kappa, beta)), crystals));
  }

  private void converge() {
    double[] radii = Scan.grid(4, EDGE / 2.0, 1.0 / lab.size(1, 2));
    Figure constant =
        result.figure(
            "madelung",
            RockSalt.RADIUS,
            "mean Madelung constant α",
            Figure.Scale.LINEAR,
            "The mean over the seeds, with the fits of α(∞) + b/rc^γ from rc = 8 a0 on.");
    Figure error =
        result.figure(
            "error",
            RockSalt.RADIUS,
            "|α − α(Ewald)|",
            Figure.Scale.LOG_LOG,
            "The error against each crystal's Ewald sum. Dashed: 4σ²k³/√π, with nothing fitted.");
    Sheet sheet =
        result.sheet(
            "fits",
            "The fits from rc = 8 a0 on, with standard errors by the jackknife.",
            "truncation",
            "β",
            "γ against Ewald",
            "± γ",
            "free γ",
            "± free γ",
            "α(∞) − α(Ewald)",
            "± α(∞)");
    for (int inverse : new int[] {3, 2}) {
      double beta = 1.0 / inverse;
      List<Scan> tails = new ArrayList<>();
      for (String name : List.of(RockSalt.ORIGINAL, "sw2")) {
        String label = (name.equals("sw2") ? name : "original") + ", β = 1/" + inverse;
        Scan alpha = scan(name, radii, KAPPA, beta);
        Scan tail = alpha.minus(ewald).within(FIT_FROM, EDGE);
        tails.add(tail);
        constant.add(label, Figure.Style.POINTS, alpha).addFit(label, alpha.within(FIT_FROM, EDGE));
        error.add(label, Figure.Style.POINTS, alpha.minus(ewald));
        if (tails.size() == 1) {
          error.add(
              "theory, β = 1/" + inverse,
              Figure.Style.GUIDE,
              radii,
              rc -> theory(KAPPA / Math.pow(rc, beta)));
        }
        Estimate gamma = tail.exponent();
        Estimate free = tail.extrapolated(PowerLaw::exponent);
        Estimate limit = tail.extrapolated(PowerLaw::limit);
        sheet.add(
            name,
            beta,
            gamma.value(),
            gamma.error(),
            free.value(),
            free.error(),
            limit.value(),
            limit.error());
      }
      judge(inverse, tails.get(0), tails.get(1));
    }
    constant.add("Ewald", Figure.Style.REFERENCE, radii, rc -> StatUtils.mean(ewald));
    Estimate shift = Estimate.of(Arrays.stream(ewald).map(a -> a - RockSalt.MADELUNG).toArray());
    result.judge(
        "The Ewald sum of random dipoles less the ideal Madelung constant",
        "0",
        shift.toString(),
        Verdict.zero(shift, 1e-3),
        "The mean of a finite crystal is shifted.");
  }

  private void judge(int inverse, Scan original, Scan modified) {
    String law = "β = 1/" + inverse;
    double paper = 3.0 / inverse;
    Estimate gamma = original.exponent();
    result.judge(
        "γ of the original sum for " + law,
        inverse == 3 ? "1" : "3/2",
        gamma.toString(),
        Verdict.near(gamma, paper, 0.05),
        "3β is the limit for small k; the cell and the cutoff are finite.");
    Estimate closing = modified.minus(original).exponent();
    result.judge(
        "sw2 has the same asymptote for " + law + ", and reaches it later",
        "yes",
        "γ is still "
            + modified.exponent()
            + ", but the gap to the original closes with γ = "
            + closing,
        Verdict.positive(closing.minus(gamma))
            .and(Verdict.positive(gamma.minus(modified.exponent()))),
        "The gap closes no faster than the error falls, or sw2 is not behind.");
    Estimate limit = original.extrapolated(PowerLaw::limit);
    double before = Math.abs(original.last().value());
    result.judge(
        "Extrapolated α less the Ewald sum, for " + law,
        "0",
        Words.of("%s, from %.5f at rc = 12 a0", limit, before),
        Verdict.zero(limit, before),
        "The fit over 8 to 12 a0 takes up corrections to the power law.");
  }
}
