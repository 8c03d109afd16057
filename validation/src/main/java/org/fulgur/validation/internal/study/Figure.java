package org.fulgur.validation.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.analysis.PowerLaw;

/** The numbers and labels of one plot. */
public final class Figure {
  /** How a curve is drawn. */
  public enum Style {
    LINE,
    POINTS,
    JOINED,
    /** A fit or a theory that belongs to the curve before it. */
    GUIDE,
    REFERENCE
  }

  /** Which axes are logarithmic. */
  public enum Scale {
    LINEAR,
    LOG_X,
    LOG_Y,
    LOG_LOG;

    /** Returns whether the horizontal axis is logarithmic. */
    public boolean logX() {
      return this == LOG_X || this == LOG_LOG;
    }

    /** Returns whether the vertical axis is logarithmic. */
    public boolean logY() {
      return this == LOG_Y || this == LOG_LOG;
    }
  }

  /**
   * One series.
   *
   * @param name for the legend and the table
   * @param style how it is drawn
   * @param x the abscissas
   * @param y the values
   * @param error their standard errors
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Curve(String name, Style style, double[] x, double[] y, double[] error) {}

  private final String name;
  private final String xLabel;
  private final String yLabel;
  private final Scale scale;
  private final String caption;
  private final List<Curve> curves = new ArrayList<>();

  Figure(String name, String xLabel, String yLabel, Scale scale, String caption) {
    this.name = name;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.scale = scale;
    this.caption = caption;
  }

  /** Adds values without errors. */
  Figure add(String label, Style style, double[] x, double[] y) {
    curves.add(new Curve(label, style, x, y, new double[x.length]));
    return this;
  }

  /** Adds a function. */
  Figure add(String label, Style style, double[] x, DoubleUnaryOperator function) {
    return add(label, style, x, Arrays.stream(x).map(function).toArray());
  }

  /** Adds the mean over seeds with its errors; on a logarithmic axis, its magnitude. */
  Figure add(String label, Style style, Scan scan) {
    double[] mean = scan.mean();
    double[] y = scale.logY() ? Arrays.stream(mean).map(Math::abs).toArray() : mean;
    curves.add(new Curve(label, style, scan.x(), y, scan.errors()));
    return this;
  }

  /**
   * Adds the fit y(∞) + b/x^γ of a scan's mean, if there is one. It is drawn over the scan alone,
   * since a steep one would dwarf the data at smaller x.
   */
  Figure addFit(String label, Scan scan) {
    double[] x = scan.x();
    double[] smooth = Scan.grid(x[0], x[x.length - 1], 0.1);
    PowerLaw.extrapolate(scan.x(), scan.mean())
        .ifPresent(law -> add("fit, " + label, Style.GUIDE, smooth, law::value));
    return this;
  }

  /** Returns a name that suits a file. */
  public String name() {
    return name;
  }

  /** Returns the quantity and unit of the horizontal axis. */
  public String xLabel() {
    return xLabel;
  }

  /** Returns the quantity and unit of the vertical axis. */
  public String yLabel() {
    return yLabel;
  }

  /** Returns which axes are logarithmic. */
  public Scale scale() {
    return scale;
  }

  /** Returns the caption. */
  public String caption() {
    return caption;
  }

  /** Returns the series in the order of drawing. */
  public List<Curve> curves() {
    return List.copyOf(curves);
  }
}
