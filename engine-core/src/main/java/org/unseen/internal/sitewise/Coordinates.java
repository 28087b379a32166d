package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.regression.Reporting;

/**
 * What a point means: how it is reported, and its prior. A point and a row of reported values have
 * each parameter in the same place. Immutable.
 */
public final class Coordinates {
  /** The name of a negative binomial's dispersion parameter. */
  public static final String SIZE = "size";

  /** A size past this, with no standard error, was on its way to the Poisson limit. */
  private static final double NEARLY_POISSON = 100;

  /**
   * One part's regression.
   *
   * @param regression its coefficients and their prior
   * @param design its columns in blocks, and where its coefficients lie in a point
   * @param scale its link
   */
  public record Linear(RegressionPart regression, BlockedDesign design, Scale scale) {}

  private final Linear[] parts;
  private final @Nullable Prior sizePrior;
  private final int coefficients;

  Coordinates(List<Linear> parts, @Nullable Prior sizePrior) {
    this.parts = parts.toArray(new Linear[0]);
    this.sizePrior = sizePrior;
    BlockedDesign last = parts.get(parts.size() - 1).design();
    coefficients = last.first() + last.size();
  }

  /** The parts that have a formula, in order. */
  public List<Linear> parts() {
    return List.of(parts);
  }

  /** The prior of the size, if that is estimated. */
  public @Nullable Prior sizePrior() {
    return sizePrior;
  }

  /** Whether a likelihood fit found no overdispersion at all. */
  public boolean hasInfiniteSize(Optimum fit) {
    return sizePrior != null
        && Double.isNaN(fit.estimates().get(coefficients).estimate())
        && fit.point()[coefficients] > NEARLY_POISSON;
  }

  public int dimension() {
    return coefficients + (sizePrior == null ? 0 : 1);
  }

  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (Linear part : parts) {
      parameters.addAll(part.regression().parameters());
    }
    if (sizePrior != null) {
      parameters.add(Parameter.main(SIZE));
    }
    return parameters;
  }

  public List<Surface> surfaces() {
    List<Surface> surfaces = new ArrayList<>();
    for (Linear part : parts) {
      surfaces.add(part.regression().surface(null, part.scale(), part.design().first()));
    }
    return surfaces;
  }

  /** How a likelihood method reports a point. */
  public Reporting reporting() {
    List<Scale> scales = new ArrayList<>();
    for (int i = 0; i < dimension(); i++) {
      scales.add(i < coefficients ? Scale.IDENTITY : Scale.LOG);
    }
    return new Reporting(parameters(), scales, this::toLinear);
  }

  private void toLinear(double[] point, double[] row) {
    for (Linear part : parts) {
      part.regression().toWritten(point, part.design().first(), row, part.design().first());
    }
    if (sizePrior != null) {
      row[coefficients] = point[coefficients];
    }
  }

  /** Writes a point as it is reported. */
  public void toWritten(double[] point, double[] row) {
    toLinear(point, row);
    if (sizePrior != null) {
      row[coefficients] = Portable.exp(point[coefficients]);
    }
  }

  /** The point of a row of reported values. */
  public double[] toWorking(double[] row) {
    double[] point = new double[dimension()];
    for (Linear part : parts) {
      part.regression().toWorking(row, part.design().first(), point, part.design().first());
    }
    if (sizePrior != null) {
      point[coefficients] = Portable.log(row[coefficients]);
    }
    return point;
  }

  /** The log prior density of a point, with its constants. */
  public double logPrior(double[] point) {
    double total = logSizePrior(point);
    for (Linear part : parts) {
      total += part.regression().prior().logDensity(point, part.design().first());
    }
    return total;
  }

  /** The same value, with its gradient added to {@code gradient}. */
  public double logPrior(double[] point, double[] gradient) {
    double total = logSizePrior(point);
    for (Linear part : parts) {
      total += part.regression().prior().logDensity(point, part.design().first(), gradient);
    }
    if (sizePrior != null) {
      gradient[coefficients] += sizeSlope(sizePrior, point[coefficients]);
    }
    return total;
  }

  /** Adds minus the log prior's second derivatives to a row-major matrix. */
  public void addPriorInformation(double[] point, double[] information) {
    int dimension = dimension();
    for (Linear part : parts) {
      part.regression()
          .prior()
          .addInformation(point, part.design().first(), information, dimension);
    }
    if (sizePrior != null) {
      double size = Portable.exp(point[coefficients]);
      double scaled = size / sizePrior.second();
      information[dimension * dimension - 1] +=
          sizePrior.shape() == Prior.Shape.GAMMA ? sizePrior.second() * size : 2 * scaled * scaled;
    }
  }

  private double logSizePrior(double[] point) {
    if (sizePrior == null) {
      return 0;
    }
    return sizePrior.logDensity(Portable.exp(point[coefficients])) + point[coefficients];
  }

  private static double sizeSlope(Prior prior, double logSize) {
    double size = Portable.exp(logSize);
    return prior.slope(size) * size + 1;
  }
}
