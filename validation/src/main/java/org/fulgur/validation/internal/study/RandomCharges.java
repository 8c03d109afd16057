package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Units;
import org.fulgur.analysis.PowerLaw;
import org.fulgur.potential.Coulomb;
import org.fulgur.potential.ForceField;
import org.fulgur.structure.Structure;

/** Rock salt in which half of the charges are raised by e/2, and the others lowered. */
final class RandomCharges {
  static final double SPREAD = 0.5;
  private static final int EDGE = RandomDipoles.EDGE;

  private RandomCharges() {}

  /**
   * Returns a crystal. Seeds shuffle the sites among the ions of a sublattice, not the charges, so
   * that one simulation serves them all.
   */
  static Structure crystal(int edge, long seed) {
    Structure ideal = RockSalt.CELL.replicate(edge / 2, edge / 2, edge / 2);
    int[] types = ideal.types();
    double[] sites = ideal.positions();
    double[] positions = new double[sites.length];
    double[] charges = new double[types.length];
    Random random = Lab.random(seed);
    for (int sublattice = 0; sublattice < 2; sublattice++) {
      int type = sublattice;
      List<Integer> ions =
          IntStream.range(0, types.length).filter(i -> types[i] == type).boxed().toList();
      List<Integer> places = new ArrayList<>(ions);
      Collections.shuffle(places, random);
      for (int k = 0; k < ions.size(); k++) {
        System.arraycopy(sites, 3 * places.get(k), positions, 3 * ions.get(k), 3);
        charges[ions.get(k)] = 1 - 2 * type + (k % 2 == 0 ? SPREAD : -SPREAD);
      }
    }
    return ideal.withPositions(positions).withCharges(charges);
  }

  /** Returns a force field that takes each atom's charge from the structure. */
  static ForceField field(Coulomb coulomb) {
    return ForceField.of(Units.LJ).withCoulomb(coulomb);
  }

  /** Returns the excess of α over the ideal crystal's that uncorrelated charges cause. */
  static double theory(double damping) {
    return 2 * SPREAD * SPREAD * damping / Math.sqrt(Math.PI);
  }

  static Result run(Lab lab) {
    Result result = new Result();
    List<Structure> crystals =
        IntStream.rangeClosed(1, lab.size(4, 8)).mapToObj(seed -> crystal(EDGE, seed)).toList();
    result.describe(
        Words.of(
                "On each sublattice of 24³ ions, a random half gains δ = e/2 and the rest loses it,"
                    + " for %d seeds. The original Wolf sum has k = κ/√(a0 rc), and is fitted with"
                    + " α(∞) + b/rc^γ from rc = 8 a0 on. Uncorrelated charges add 2δ²k/√π to the"
                    + " ideal α, so γ = 1/2. ",
                crystals.size())
            + Lab.summedOn(lab.device())
            + " The Evjen sum runs over cubes, not spheres, so it is taken on the host; rc is half"
            + " the cube's edge.");
    double[] ewald = RockSalt.madelung(lab.fine(), field(lab.ewald()), crystals);
    double[] radii = Scan.grid(2, EDGE / 2.0, 1.0 / lab.size(1, 2));
    Figure constant =
        result.figure(
            "madelung",
            RockSalt.RADIUS,
            "mean Madelung constant α",
            Figure.Scale.LINEAR,
            "The mean over the seeds, with the fits from rc = 8 a0 on. The Ewald sum of this finite"
                + " cell lies above the ideal crystal's constant.");
    Figure excess =
        result.figure(
            "excess",
            RockSalt.RADIUS,
            "|α − α(ideal)|",
            Figure.Scale.LOG_LOG,
            "The excess over ideal rock salt. Dashed: 2δ²k/√π, with nothing fitted.");
    Sheet sheet =
        result.sheet(
            "fits",
            "The fits from rc = 8 a0 on, with standard errors by the jackknife.",
            "κ",
            "α(12 a0) − α(Ewald)",
            "± α(12 a0)",
            "γ",
            "± γ",
            "α(∞)",
            "± α(∞)");
    double[] ideal = Arrays.stream(ewald).map(a -> RockSalt.MADELUNG).toArray();
    for (double kappa : new double[] {0.5, 1, 1.5}) {
      String label = "κ = " + Words.list(kappa);
      lab.report(label);
      Scan alpha =
          Scan.of(
              radii,
              rc ->
                  RockSalt.madelung(
                      lab.device(),
                      field(RockSalt.wolf(RockSalt.ORIGINAL, rc, kappa, 0.5)),
                      crystals));
      Scan tail = alpha.within(RandomDipoles.FIT_FROM, EDGE);
      constant.add(label, Figure.Style.POINTS, alpha).addFit(label, tail);
      excess
          .add(label, Figure.Style.POINTS, alpha.minus(ideal))
          .add("theory, " + label, Figure.Style.GUIDE, radii, rc -> theory(kappa / Math.sqrt(rc)));
      Estimate error = alpha.minus(ewald).last();
      Estimate gamma = tail.extrapolated(PowerLaw::exponent);
      Estimate limit = tail.extrapolated(PowerLaw::limit);
      sheet.add(
          kappa,
          error.value(),
          error.error(),
          gamma.value(),
          gamma.error(),
          limit.value(),
          limit.error());
      judge(result, kappa, tail.minus(ewald), tail.minus(ideal));
      judgeSwing(result, kappa, alpha.within(4, EDGE));
    }
    lab.report("Evjen");
    Scan evjen =
        new Scan(
            Scan.grid(1, EDGE / 2.0, 1),
            crystals.stream().map(Evjen::sums).toArray(double[][]::new));
    constant
        .add("Evjen", Figure.Style.JOINED, evjen.within(2, EDGE))
        .add("Ewald", Figure.Style.LINE, radii, rc -> StatUtils.mean(ewald))
        .add("ideal rock salt", Figure.Style.REFERENCE, radii, rc -> RockSalt.MADELUNG);
    Estimate shift = Estimate.of(MathArrays.ebeSubtract(ewald, ideal));
    result.judge(
        "The Ewald sum of a finite random-charge crystal less the ideal α",
        "a systematic deviation",
        Words.of(
            "%s, where a charge's own images give %.4f; Evjen at 12 a0 gives %s",
            shift, 2.837297 * SPREAD * SPREAD / EDGE, evjen.minus(ideal).last()),
        Verdict.positive(shift),
        "The deviation is negative.");
    return result;
  }

  private static void judgeSwing(Result result, double kappa, Scan alpha) {
    Estimate rise =
        alpha.estimate(
            y ->
                IntStream.range(1, y.length).mapToDouble(i -> y[i] - y[i - 1]).max().orElseThrow());
    boolean weak = kappa < 1;
    result.judge(
        "The course of α from rc = 4 a0 on, for κ = " + Words.list(kappa),
        weak ? "oscillates" : "falls steadily",
        "its largest rise between two radii is " + rise,
        Verdict.positive(weak ? rise : rise.times(-1)),
        "The change from swinging to falling lies at another κ.");
  }

  private static void judge(Result result, double kappa, Scan offEwald, Scan offIdeal) {
    Estimate error = offEwald.last();
    String label = "κ = " + Words.list(kappa);
    result.judge(
        "At half the cell's edge the Wolf sum with " + label + " still misses α by over 0.001",
        "fails to converge",
        "misses Ewald by " + error,
        Verdict.positive(
            new Estimate(Math.abs(error.value()) - 1e-3, error.error(), error.samples())),
        "It is within 0.001 of the Ewald sum.");
    if (kappa >= 1) {
      Estimate slope = offIdeal.exponent();
      Estimate gamma = offIdeal.extrapolated(PowerLaw::exponent);

      result.judge(
          "γ for " + label,
          "1/2 or a little less",
          slope + " towards the ideal α; " + gamma + " in the free fit",
          Verdict.between(slope, 0.4, 0.55),
          "The cell is too small for the asymptotic power.");
      Estimate limit = offEwald.extrapolated(PowerLaw::limit);
      result.judge(
          "The extrapolation for " + label + " falls short of the cell's Ewald sum",
          "fails to converge",
          "off Ewald by "
              + limit
              + ", but off the infinite crystal's α by "
              + offIdeal.extrapolated(PowerLaw::limit),
          Verdict.positive(limit.times(-1)),
          "It lies above the Ewald sum.");
    }
  }
}
