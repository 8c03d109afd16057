package org.fulgur.validation.internal.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;

/** The error of Wolf sums in molten and crystalline silica, against the cutoff. */
final class Silica {
  private static final double FIT_FROM = 8;
  private static final double LONGEST = 17;

  /** Silicon that has moved by its distance to the next silicon, 3.1 Å, has left its cage. */
  private static final double RELAXED = 3.1 * 3.1;

  private static final String RADIUS = "rc (Å)";
  private static final String ERROR = "relative error |ΔU / U|";
  private static final String IDEAL = "ideal cristobalite";

  private final Result result = new Result();
  private final Lab lab;
  private final SilicaSamples samples;
  private final double[] radii;

  private Silica(Lab lab) {
    this.lab = lab;
    samples = lab.silica();
    radii = Scan.grid(5, LONGEST, 1.0 / lab.size(1, 2));
  }

  static Result run(Lab lab) {
    Silica part = new Silica(lab);
    part.result.describe(part.samples.method());
    part.result.describe(
        "Each frame's Wolf sum, with k = 1/√(1.6 Å · rc), is compared with its Ewald sum. The"
            + " paper's modified sum is taken to be sw2, and its exponents to follow the order of"
            + " its caption. γ is fitted from 8 to 17 Å. The paper gives no range, so the change of"
            + " γ between the two halves of ours counts as its tolerance. "
            + Lab.summedOn(lab.fine()));
    part.converge(part.equilibration());
    double[] large = {12, 14, 16};
    Observations.judge(
        part.result,
        "the 5500 K melt at rc/Å = " + Words.list(large),
        (name, beta) -> part.scan(SilicaSamples.Phase.HOT, name, beta, large));
    return part.result;
  }

  private static ForceField field(String name, double rc, double beta) {
    return SilicaSamples.coulomb(Wolf.of(Cutoff.named(name, rc)).withDampingLaw(1, beta));
  }

  /** Returns U(Wolf)/U(Ewald) − 1, which is the relative error of the Madelung constant. */
  private Scan scan(SilicaSamples.Phase phase, String name, double beta, double[] at) {
    lab.report(phase.label + ", " + name);
    return Scan.of(
        at,
        rc ->
            relative(
                samples.bySeed(
                    Lab.energies(lab.fine(), field(name, rc, beta), samples.frames(phase))),
                samples.ewald(phase)));
  }

  private Scan ideal(String name) {
    List<Structure> cell = List.of(Crystals.cristobalite());
    double[] exact = Lab.energies(lab.precise(), SilicaSamples.coulomb(Ewald.of(1e-9)), cell);
    return Scan.of(
        radii, rc -> relative(Lab.energies(lab.precise(), field(name, rc, 0.5), cell), exact));
  }

  private static double[] relative(double[] wolf, double[] exact) {
    return Arrays.stream(MathArrays.ebeDivide(wolf, exact)).map(ratio -> ratio - 1).toArray();
  }

  private void converge(boolean equilibrated) {
    Sheet sheet =
        result.sheet(
            "exponents",
            "The fits from 8 to 17 Å. A positive error is too much binding.",
            "truncation",
            "state",
            "error at 10 Å",
            "γ",
            "standard error",
            "γ to 12.5 Å",
            "γ from 12.5 Å");
    for (String name : List.of("sw2", RockSalt.ORIGINAL)) {
      Figure figure =
          result.figure(
              "error-" + name,
              RADIUS,
              ERROR,
              Figure.Scale.LOG_LOG,
              "The error of the Coulomb energy with " + name + ", and the fitted powers.");
      Map<String, Scan> scans = new LinkedHashMap<>();
      for (SilicaSamples.Phase phase : SilicaSamples.Phase.values()) {
        scans.put(phase.label, scan(phase, name, 0.5, radii));
      }
      scans.put(IDEAL, ideal(name));
      scans.forEach(
          (label, scan) -> {
            Scan tail = scan.within(FIT_FROM, LONGEST);
            Estimate gamma = tail.exponent();
            figure
                .add(label, Figure.Style.POINTS, scan)
                .add("fit, " + label, Figure.Style.GUIDE, tail.x(), tail.powerLaw()::value);
            sheet.add(
                name,
                label,
                scan.within(10, 10).last().value(),
                gamma.value(),
                gamma.error(),
                halves(tail)[0],
                halves(tail)[1]);
          });
      if (name.equals("sw2")) {
        judge(scans, equilibrated);
      }
    }
  }

  private static double[] halves(Scan tail) {
    double middle = (FIT_FROM + LONGEST) / 2;
    return new double[] {
      tail.within(0, middle).exponent().value(), tail.within(middle, LONGEST).exponent().value()
    };
  }

  private void judge(Map<String, Scan> scans, boolean equilibrated) {
    List<String> labels = List.copyOf(scans.keySet());
    List<Scan> tails = scans.values().stream().map(scan -> scan.within(FIT_FROM, LONGEST)).toList();
    double[] paper = {1.31, 1.43, 2.15, 3.8};
    for (int k = 0; k < paper.length; k++) {
      Scan tail = tails.get(k);
      double[] halves = halves(tail);
      double tolerance = Math.abs(halves[0] - halves[1]) / 2;
      String claim = "γ of sw2: " + labels.get(k);
      String ours =
          Words.of("%s (%.2f and %.2f in the two halves)", tail.exponent(), halves[0], halves[1]);
      Verdict verdict = Verdict.near(tail.exponent(), paper[k], tolerance);
      if (StatUtils.min(tail.mean()) * StatUtils.max(tail.mean()) < 0) {
        result.leaveOpen(
            claim, Words.list(paper[k]), ours, "The error changes sign, so it is no power of rc.");
      } else if (tolerance > paper[k] / 4) {
        result.leaveOpen(
            claim, Words.list(paper[k]), ours, "γ depends too much on the range of the fit.");
      } else if (k == 1 && !equilibrated && verdict == Verdict.DIFFERS) {
        result.leaveOpen(
            claim,
            Words.list(paper[k]),
            ours,
            "The values differ, but this melt is not equilibrated.");
      } else {
        result.judge(
            claim,
            Words.list(paper[k]),
            ours,
            verdict,
            "The error is the missing long-wave energy, which falls as rc^(−3/2), less the bias of"
                + " sw2, which falls faster; no one power describes it.");
      }
    }
    Estimate faster = tails.get(1).exponent().minus(tails.get(0).exponent());
    Estimate thanCrystal = tails.get(1).exponent().minus(tails.get(2).exponent());
    result.judge(
        "The 3000 K melt converges faster than the 5500 K melt and the 750 K crystal",
        "yes",
        "its γ exceeds theirs by " + faster + " and " + thanCrystal,
        Verdict.positive(faster).and(Verdict.positive(thanCrystal)),
        "Another state has the larger exponent.");
  }

  /** Reports how far the 3000 K melt has relaxed, and returns whether it has. */
  private boolean equilibration() {
    Scan energy = samples.coolEnergy();
    Scan moved = samples.coolDisplacement();
    String time = "time at 3000 K (ps)";
    result
        .figure(
            "energy-3000",
            time,
            "potential energy per atom (eV)",
            Figure.Scale.LINEAR,
            "The energy of the 3000 K melt after cooling. It is level in equilibrium.")
        .add("", Figure.Style.JOINED, energy);
    result
        .figure(
            "displacement-3000",
            time,
            "mean squared displacement of Si (Å²)",
            Figure.Scale.LOG_LOG,
            "How far silicon moves at 3000 K. The network has renewed itself above the dashed line.")
        .add("Si", Figure.Style.JOINED, moved)
        .add("(3.1 Å)²", Figure.Style.REFERENCE, moved.x(), t -> RELAXED);
    double[] times = energy.x();
    double end = times[times.length - 1];
    Scan late = energy.within(end / 4, end);
    Estimate drift = late.estimate(y -> 1000 * Scan.line(late.x(), y).getSlope());
    boolean relaxed =
        moved.last().value() > RELAXED && Math.abs(drift.value()) < drift.margin(0.95);
    String claim = "The 3000 K melt is in equilibrium";
    String ours =
        Words.of(
            "in %.1f ps Si moves %s Å², and the energy drifts by %s meV/ps per atom",
            end, moved.last(), drift);
    if (relaxed) {
      result.judge(claim, "assumed", ours, Verdict.AGREES, "");
    } else {
      result.leaveOpen(
          claim,
          "assumed",
          ours,
          Words.of(
              "Ours is not: that needs a level energy and %.1f Å². Only its vibrations are thermal.",
              RELAXED));
    }
    return relaxed;
  }
}
