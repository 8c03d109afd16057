package org.fulgur.internal.jvm;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fulgur.internal.engine.Descent;

/** The twin of descent.cl. */
public final class JavaDescent implements Descent {
  private final Supplier<double[]> forces;
  private final Consumer<double[]> displace;
  private double[] headings = new double[0];

  /** Takes the source of the forces, and what to do with the atoms' moves. */
  public JavaDescent(Supplier<double[]> forces, Consumer<double[]> displace) {
    this.forces = forces;
    this.displace = displace;
  }

  @Override
  public void setHeadings(double[] values) {
    headings = values.clone();
  }

  @Override
  public double[] headings() {
    return headings.clone();
  }

  @Override
  public Sums sums(double tolerance) {
    double[] f = forces.get();
    double power = 0;
    double heading2 = 0;
    double force2 = 0;
    int unsettled = 0;
    for (int k = 0; k < f.length; k += 3) {
      power += dot(f, headings, k);
      heading2 += dot(headings, headings, k);
      force2 += dot(f, f, k);
      unsettled += dot(f, f, k) > tolerance * tolerance ? 1 : 0;
    }
    return new Sums(power, heading2, force2, unsettled);
  }

  @Override
  public void move(Move move) {
    double[] f = forces.get();
    double[] moves = new double[f.length];
    for (int first = 0; first < f.length; first += 3) {
      for (int k = first; k < first + 3; k++) {
        moves[k] = -move.back() * headings[k];
        headings[k] = move.keep() * headings[k] + move.push() * f[k];
      }
      double length = move.time() * Math.sqrt(dot(headings, headings, first));
      for (int k = first; k < first + 3; k++) {
        headings[k] *= length > move.limit() ? move.limit() / length : 1;
        moves[k] += move.time() * headings[k];
      }
    }
    displace.accept(moves);
  }

  private static double dot(double[] a, double[] b, int k) {
    return a[k] * b[k] + a[k + 1] * b[k + 1] + a[k + 2] * b[k + 2];
  }
}
