package org.fulgur.potential.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fulgur.InputException;
import org.fulgur.cutoff.internal.Calculus;
import org.fulgur.potential.PairPotential;

/**
 * A tabulated potential, interpolated by quintic Hermite pieces through the energies, the forces
 * and curvatures found from the five nearest forces. The force is thus the exact derivative of the
 * energy, which it would not be if each column had a spline of its own.
 */
public final class Table implements PairPotential {
  private static final int STENCIL = 5;
  private static final int BLOCKS = 32;

  private final String name;
  private final double[] distances;

  /** Polynomials in r minus the distance at which each starts; the first holds below the table. */
  private final double[][] pieces;

  /** Creates the potential, or refuses the columns. */
  public Table(String name, double[] distances, double[] energies, double[] forces) {
    this.name = name;
    this.distances = distances.clone();
    checkRows(energies, forces);
    checkForces(energies, forces);
    int count = distances.length;
    pieces = new double[count][];
    pieces[0] = new double[] {energies[0], -forces[0]};
    double[] start = {energies[0], -forces[0], curvature(forces, 0)};
    for (int i = 1; i < count; i++) {
      double[] end = {energies[i], -forces[i], curvature(forces, i)};
      pieces[i] = hermite(start, end, distances[i] - distances[i - 1]);
      start = end;
    }
  }

  private void checkRows(double[] energies, double[] forces) {
    int count = distances.length;
    if (count < 2 || energies.length != count || forces.length != count) {
      throw refusal("needs two or more rows, each with a distance, an energy and a force.");
    }
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(distances[i] + energies[i] + forces[i])) {
        throw refusal("has NaN or infinity in row " + (i + 1) + ". Leave that row out.");
      }
      if (i == 0 ? distances[0] < 0 : distances[i] <= distances[i - 1]) {
        throw refusal(
            "has the distance " + distances[i] + " in row " + (i + 1) + ". Let them rise from 0.");
      }
    }
  }

  /** Refuses forces whose work misses the fall of the energy over most of the table. */
  private void checkForces(double[] energies, double[] forces) {
    int last = distances.length - 1;
    int stride = Math.max(1, last / BLOCKS);
    int balance = 0;
    for (int from = 0; from + stride <= last; from += stride) {
      double work = 0;
      double slack = 0;
      for (int i = from; i < from + stride; i++) {
        double step = distances[i + 1] - distances[i];
        double mean = (forces[i] + forces[i + 1]) / 2;
        work += step * mean;
        slack += step * (0.2 * Math.abs(mean) + Math.abs(forces[i + 1] - forces[i]) / 2);
      }
      double fall = energies[from] - energies[from + stride];
      if (fall != 0) {
        balance += Math.abs(work - fall) > slack ? 1 : -1;
      }
    }
    if (balance > 0) {
      throw refusal(
          "has forces that are not −dU/dr of its energies. Check their sign and units, and the"
              + " distances.");
    }
  }

  private InputException refusal(String problem) {
    return new InputException("The table " + name + " " + problem);
  }

  /** Differentiates, at a row, the polynomial through the forces of the nearest rows. */
  private double curvature(double[] forces, int row) {
    int size = Math.min(STENCIL, distances.length);
    int first = Math.max(0, Math.min(row - STENCIL / 2, distances.length - size));
    double sum = 0;
    for (int j = first; j < first + size; j++) {
      if (j == row) {
        continue;
      }
      double term = (forces[j] - forces[row]) / (distances[j] - distances[row]);
      for (int k = first; k < first + size; k++) {
        if (k != j && k != row) {
          term *= (distances[row] - distances[k]) / (distances[j] - distances[k]);
        }
      }
      sum += term;
    }
    return -sum;
  }

  /** Returns the quintic that has these values, slopes and curvatures at 0 and at h. */
  private static double[] hermite(double[] start, double[] end, double h) {
    double value = (end[0] - start[0] - h * (start[1] + h * start[2] / 2)) / (h * h * h);
    double slope = (end[1] - start[1] - h * start[2]) / (h * h);
    double curvature = (end[2] - start[2]) / h;
    return new double[] {
      start[0],
      start[1],
      start[2] / 2,
      10 * value - 4 * slope + curvature / 2,
      (-15 * value + 7 * slope - curvature) / h,
      (6 * value - 3 * slope + curvature / 2) / (h * h)
    };
  }

  private double evaluate(double r, int order) {
    if (r >= range()) {
      return 0;
    }
    int found = Arrays.binarySearch(distances, r);
    int piece = Math.min(found >= 0 ? found + 1 : -found - 1, pieces.length - 1);
    return Calculus.polynomial(pieces[piece], r - distances[Math.max(0, piece - 1)], order);
  }

  /** Returns the first distance. */
  double start() {
    return distances[0];
  }

  @Override
  public double value(double r) {
    return evaluate(r, 0);
  }

  @Override
  public double slope(double r) {
    return evaluate(r, 1);
  }

  @Override
  public double[] derivatives(double r, int order) {
    double[] result = Calculus.zeros(order);
    Arrays.setAll(result, n -> evaluate(r, n));
    return result;
  }

  /** Returns the two ends. The rows between are too many, and too smooth, to be breaks. */
  @Override
  public List<Double> breaks() {
    return Calculus.breaks(Stream.of(start(), range()), range());
  }

  @Override
  public double range() {
    return distances[distances.length - 1];
  }

  @Override
  public String description() {
    return "table " + name + " (" + distances.length + " rows, " + start() + " to " + range() + ")";
  }
}
