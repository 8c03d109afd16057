package org.fulgur.validation.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Contenders that ran in turn, so that a noisy machine slows them alike. */
public final class Race {
  /** Fewer steps would not hold a fair share of list builds. */
  private static final int FEWEST_STEPS = 20;

  private final double[][] rates;

  private Race(double[][] rates) {
    this.rates = rates;
  }

  /** Warms each contender up, and then runs all in turn for about so many seconds a lap. */
  public static Race of(List<Contender> contenders, int rounds, double seconds) {
    return of(contenders, rounds, seconds, FEWEST_STEPS);
  }

  /** Does the same with laps of at least so many steps. */
  static Race of(List<Contender> contenders, int rounds, double seconds, int fewest) {
    int[] steps = contenders.stream().mapToInt(one -> stepsFor(one, seconds, fewest)).toArray();
    double[][] rates = new double[contenders.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int k = 0; k < rates.length; k++) {
        rates[k][round] = contenders.get(k).run(steps[k]).rate();
      }
    }
    return new Race(rates);
  }

  /** Warms a contender up, and returns how many steps it takes in so many seconds. */
  public static int stepsFor(Contender contender, double seconds) {
    return stepsFor(contender, seconds, FEWEST_STEPS);
  }

  private static int stepsFor(Contender contender, double seconds, int fewest) {
    contender.run(1);
    int steps = Math.max(1, fewest / 2);
    double taken = contender.run(steps).seconds();
    while (taken < seconds / 4) {
      steps *= 3;
      taken = contender.run(steps).seconds();
    }
    return (int) Math.max(fewest, steps * seconds / taken);
  }

  /** Returns a contender's median rate. */
  public double rate(int contender) {
    return new Median().evaluate(rates[contender]);
  }

  /** Returns the median over the rounds of one contender's rate divided by another's. */
  public double ratio(int contender, int other) {
    return new Median().evaluate(ratios(contender, other));
  }

  /** Returns whether one contender beat another in every round. */
  boolean alwaysBeats(int contender, int other) {
    return Arrays.stream(ratios(contender, other)).allMatch(ratio -> ratio > 1);
  }

  /** Returns {@link #ratio} and its range, as text. */
  public String describeRatio(int contender, int other) {
    double[] ratios = ratios(contender, other);
    return String.format(
        Locale.ROOT,
        "%.2f (median of %d rounds, %.2f to %.2f)",
        ratio(contender, other),
        ratios.length,
        Arrays.stream(ratios).min().orElseThrow(),
        Arrays.stream(ratios).max().orElseThrow());
  }

  /** Returns a rate of atom-steps as text. */
  public String describeRate(int contender) {
    return String.format(Locale.ROOT, "%.3f million atom-steps/s", rate(contender) / 1e6);
  }

  private double[] ratios(int contender, int other) {
    double[] ratios = new double[rates[contender].length];
    Arrays.setAll(ratios, round -> rates[contender][round] / rates[other][round]);
    return ratios;
  }
}
