package org.unseen.internal.additive;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.sitewise.Curves;

/**
 * The diagonal penalty S at given smoothing parameters. It is a normal prior on each curve's
 * coefficient, whose precision is its smooth's parameter. Immutable.
 */
public final class Penalty {
  private final double[] precisions;

  /**
   * Coefficients times these are on a common scale, however small the curve or stiff the smooth.
   */
  private final double[] scales;

  private Penalty(double[] precisions, double[] scales) {
    this.precisions = precisions;
    this.scales = scales;
  }

  static Penalty of(int dimension, List<Curves> smooths, double[] logPrecisions) {
    double[] precisions = new double[dimension];
    double[] scales = new double[dimension];
    Arrays.fill(scales, 1);
    for (int k = 0; k < smooths.size(); k++) {
      Curves curves = smooths.get(k);
      double precision = Portable.exp(logPrecisions[k]);
      for (int j = 0; j < curves.size(); j++) {
        precisions[curves.from() + j] = precision;
        scales[curves.from() + j] = Math.sqrt(curves.meanSquares()[j] + precision / curves.rows());
      }
    }
    return new Penalty(precisions, scales);
  }

  /** The same, from the logs of the standard deviations. */
  static Penalty ofDeviations(int dimension, List<Curves> smooths, double[] logDeviations) {
    double[] logPrecisions = new double[smooths.size()];
    Arrays.setAll(logPrecisions, k -> -2 * logDeviations[k]);
    return of(dimension, smooths, logPrecisions);
  }

  /**
   * The same penalty, with scales that leave its stiffness out. They suit a covariance that allows
   * for a smooth's being less stiff.
   */
  Penalty scaledByColumns(List<Curves> smooths) {
    double[] plain = scales.clone();
    for (Curves curves : smooths) {
      for (int j = 0; j < curves.size(); j++) {
        plain[curves.from() + j] = Math.sqrt(curves.meanSquares()[j]);
      }
    }
    return new Penalty(precisions, plain);
  }

  /** The penalty of a run of the coefficients. */
  public Penalty slice(int from, int to) {
    return new Penalty(
        Arrays.copyOfRange(precisions, from, to), Arrays.copyOfRange(scales, from, to));
  }

  double precision(int coefficient) {
    return precisions[coefficient];
  }

  /** Half of b'Sb. */
  double at(double[] point) {
    double sum = 0;
    for (int i = 0; i < precisions.length; i++) {
      sum += precisions[i] * point[i] * point[i];
    }
    return sum / 2;
  }

  /** The log of the factor that makes the penalty a density of the curves' coefficients. */
  double logConstant() {
    double sum = 0;
    for (double precision : precisions) {
      sum += precision > 0 ? Portable.log(precision) / 2 - Special.LOG_SQRT_TWO_PI : 0;
    }
    return sum;
  }

  /** Maximises a density less this penalty, by Newton's method. */
  public Newton.Result maximise(LogDensity density, double[] start) {
    return fromScaled(Newton.maximise(scaledObjective(density), toScaled(start)));
  }

  /** A density less this penalty, as a function of the scaled coefficients. */
  public LogDensity scaledObjective(LogDensity density) {
    return new Objective(density);
  }

  public double[] toScaled(double[] point) {
    double[] scaled = new double[scales.length];
    for (int i = 0; i < scales.length; i++) {
      scaled[i] = point[i] * scales[i];
    }
    return scaled;
  }

  public double[] fromScaled(double[] scaled) {
    double[] point = new double[scales.length];
    for (int i = 0; i < scales.length; i++) {
      point[i] = scaled[i] / scales[i];
    }
    return point;
  }

  /** A density less this penalty, in scaled coordinates. */
  LogDensity scaled(LogDensity density) {
    return new Objective(density);
  }

  Newton.Result toScaled(Newton.Result peak) {
    return rescaled(peak, true);
  }

  public Newton.Result fromScaled(Newton.Result peak) {
    return rescaled(peak, false);
  }

  private Newton.Result rescaled(Newton.Result peak, boolean toScaled) {
    int size = scales.length;
    double[] information = peak.information().clone();
    for (int i = 0; i < information.length; i++) {
      double factor = scales[i / size] * scales[i % size];
      information[i] = toScaled ? information[i] / factor : information[i] * factor;
    }
    double[] point = toScaled ? toScaled(peak.point()) : fromScaled(peak.point());
    return new Newton.Result(point, peak.value(), information, peak.converged());
  }

  private final class Objective implements LogDensity {
    private final LogDensity density;

    Objective(LogDensity density) {
      this.density = density;
    }

    @Override
    public int dimension() {
      return scales.length;
    }

    @Override
    public double value(double[] scaled) {
      double[] point = fromScaled(scaled);
      return density.value(point) - at(point);
    }

    @Override
    public double value(double[] scaled, double[] gradient) {
      double[] point = fromScaled(scaled);
      double value = density.value(point, gradient) - at(point);
      for (int i = 0; i < point.length; i++) {
        gradient[i] = (gradient[i] - precisions[i] * point[i]) / scales[i];
      }
      return value;
    }

    @Override
    public void information(double[] scaled, double[] information) {
      int size = scales.length;
      density.information(fromScaled(scaled), information);
      for (int i = 0; i < size; i++) {
        information[i * size + i] += precisions[i];
        for (int j = 0; j < size; j++) {
          information[i * size + j] /= scales[i] * scales[j];
        }
      }
    }
  }
}
