package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Simulation;
import org.fulgur.md.Dynamics;

/** Times simulations in turn, so that a noisy machine slows them alike. */
final class Stopwatch implements AutoCloseable {
  private final List<Simulation> simulations = new ArrayList<>();
  private final List<Dynamics> dynamics = new ArrayList<>();

  private final List<SummaryStatistics> energies = new ArrayList<>();

  /** Takes a simulation over, to be closed with this. */
  void enter(Simulation simulation, Dynamics motion) {
    simulations.add(simulation);
    dynamics.add(motion);
    energies.add(new SummaryStatistics());
  }

  /** Returns the seconds per step by entrant and round, after one round to warm up. */
  double[][] race(int rounds, int steps) {
    double[][] seconds = new double[simulations.size()][rounds];
    for (int round = -1; round < rounds; round++) {
      for (int k = 0; k < seconds.length; k++) {
        long start = System.nanoTime();
        simulations.get(k).run(dynamics.get(k), steps);
        seconds[k][Math.max(0, round)] = (System.nanoTime() - start) * 1e-9 / steps;
        energies.get(k).addValue(simulations.get(k).state().conservedEnergy());
      }
    }
    return seconds;
  }

  /** Returns the standard deviation of an entrant's conserved energy over the rounds. */
  double energySwing(int entrant) {
    return energies.get(entrant).getStandardDeviation();
  }

  /** Returns the mean over the rounds of one time divided by another. */
  static Estimate ratio(double[] seconds, double[] baseline) {
    return Estimate.of(MathArrays.ebeDivide(seconds, baseline));
  }

  @Override
  public void close() {
    simulations.forEach(Simulation::close);
  }
}
