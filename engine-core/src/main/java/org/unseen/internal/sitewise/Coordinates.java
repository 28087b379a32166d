package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.regression.Reporting;
import org.unseen.internal.sampler.Draws;

/**
 * What a point means: how it is reported, and its prior. A point and a row of reported values have
 * each parameter in the same place. Immutable.
 *
 * <p>The coefficients come first, then the scalars, then each random intercept's standard
 * deviation. A row goes on with the outcomes and then the groups' effects. So does a point that has
 * effects, though it makes no use of the outcomes' places.
 */
public final class Coordinates {
  /** A scalar past this, with no standard error, was on its way to infinity. */
  private static final double NEARLY_INFINITE = 100;

  /**
   * A positive value that no formula sets, such as a negative binomial's size. A point has its log.
   */
  public record Scalar(String name, Prior prior) {}

  /**
   * One part's regression.
   *
   * @param regression its coefficients and their prior
   * @param design its columns in blocks, and where its coefficients lie in a point
   * @param scale its link
   * @param effects the places of its random intercepts
   */
  public record Linear(
      RegressionPart regression, BlockedDesign design, Scale scale, List<Surface.Effects> effects) {
    /** Its probability or mean at one row of the data, from a row of reported values. */
    public double natural(double[] parameters, int row) {
      Design written = regression.design();
      double sum = written.offset()[row];
      for (int j = 0; j < written.columns(); j++) {
        sum += written.column(j)[row] * parameters[design.first() + j];
      }
      return scale.natural(sum + effect(parameters, row));
    }

    /** What its random intercepts add at one row of the data. */
    double effect(double[] parameters, int row) {
      double sum = 0;
      for (int k = 0; k < effects.size(); k++) {
        int level = regression.design().groups().get(k).codes()[row];
        sum += level < 0 ? 0 : parameters[effects.get(k).first() + level];
      }
      return sum;
    }
  }

  private final Linear[] parts;
  private final Scalar[] scalars;
  private final List<BlockedGroups> groups;
  private final int coefficients;

  Coordinates(List<Linear> parts, List<Scalar> scalars, List<BlockedGroups> groups) {
    this.groups = groups;
    this.parts = parts.toArray(new Linear[0]);
    this.scalars = scalars.toArray(new Scalar[0]);
    BlockedDesign last = parts.get(parts.size() - 1).design();
    coefficients = last.first() + last.size();
  }

  /** The parts that have a formula, in order. */
  public List<Linear> parts() {
    return List.of(parts);
  }

  /** The part that has this formula. */
  public Linear part(Part wanted) {
    for (Linear part : parts) {
      if (part.design().part() == wanted) {
        return part;
      }
    }
    throw new IllegalStateException("The model has no " + wanted.key());
  }

  public Surface surface(Part wanted) {
    Linear part = part(wanted);
    return part.regression()
        .surface(null, part.scale(), part.design().first())
        .with(part.effects());
  }

  /** The scalars that are estimated, which follow the coefficients. */
  public List<Scalar> scalars() {
    return List.of(scalars);
  }

  /** How many scalars a likelihood fit found to be infinite. */
  public int infiniteScalars(Optimum fit) {
    int count = 0;
    for (int i = coefficients; i < fixed(); i++) {
      count +=
          Double.isNaN(fit.estimates().get(i).estimate()) && fit.point()[i] > NEARLY_INFINITE
              ? 1
              : 0;
    }
    return count;
  }

  /** The number of coefficients and scalars. */
  public int fixed() {
    return coefficients + scalars.length;
  }

  /** That, and the number of random intercepts. */
  public int dimension() {
    return fixed() + groups.size();
  }

  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (Linear part : parts) {
      parameters.addAll(part.regression().parameters());
    }
    for (Scalar scalar : scalars) {
      parameters.add(Parameter.main(scalar.name()));
    }
    for (BlockedGroups group : groups) {
      parameters.add(Parameter.main(group.name()));
    }
    return parameters;
  }

  public List<Surface> surfaces() {
    List<Surface> surfaces = new ArrayList<>();
    for (Linear part : parts) {
      surfaces.add(surface(part.design().part()));
    }
    return surfaces;
  }

  /** How a likelihood method reports a point. */
  public Reporting reporting() {
    List<Scale> scales = new ArrayList<>();
    for (int i = 0; i < dimension(); i++) {
      scales.add(i < coefficients || i >= fixed() ? Scale.IDENTITY : Scale.LOG);
    }
    return new Reporting(parameters(), scales, this::toLinear);
  }

  private void toLinear(double[] point, double[] row) {
    for (Linear part : parts) {
      part.regression().toWritten(point, part.design().first(), row, part.design().first());
    }
    System.arraycopy(point, coefficients, row, coefficients, dimension() - coefficients);
  }

  /** Writes a point as it is reported. */
  public void toWritten(double[] point, double[] row) {
    toLinear(point, row);
    for (int i = coefficients; i < fixed(); i++) {
      row[i] = Portable.exp(point[i]);
    }
    copyEffects(point, row);
  }

  /** The point of a row of reported values. */
  public double[] toWorking(double[] row) {
    double[] point = new double[hasEffects(row) ? row.length : dimension()];
    for (Linear part : parts) {
      part.regression().toWorking(row, part.design().first(), point, part.design().first());
    }
    for (int i = coefficients; i < fixed(); i++) {
      point[i] = Portable.log(row[i]);
    }
    System.arraycopy(row, fixed(), point, fixed(), groups.size());
    copyEffects(row, point);
    return point;
  }

  private boolean hasEffects(double[] values) {
    return !groups.isEmpty() && values.length > groups.get(0).places().first();
  }

  private void copyEffects(double[] from, double[] to) {
    for (int k = 0; hasEffects(from) && k < groups.size(); k++) {
      int first = groups.get(k).places().first();
      System.arraycopy(from, first, to, first, groups.get(k).levels());
    }
  }

  /** The log prior density of a point, with its constants. */
  public double logPrior(double[] point) {
    double total = logScalarPrior(point);
    for (Linear part : parts) {
      total += part.regression().prior().logDensity(point, part.design().first());
    }
    return total;
  }

  /** The same value, with its gradient added to {@code gradient}. */
  public double logPrior(double[] point, double[] gradient) {
    double total = logScalarPrior(point);
    for (Linear part : parts) {
      total += part.regression().prior().logDensity(point, part.design().first(), gradient);
    }
    for (int k = 0; k < scalars.length; k++) {
      double value = Portable.exp(point[coefficients + k]);
      gradient[coefficients + k] += scalars[k].prior().slope(value) * value + 1;
    }
    return total;
  }

  /** How much each draw would gain from wider default priors on its regressions. */
  public double[] strains(Draws draws) {
    double[] strains = new double[draws.size()];
    for (Linear part : parts) {
      double[][] written = new double[part.design().size()][];
      for (int j = 0; j < written.length; j++) {
        written[j] = draws.of(part.design().first() + j);
      }
      part.regression().addStrains(written, strains);
    }
    return strains;
  }

  /** Adds minus the log prior's second derivatives to a row-major matrix. */
  public void addPriorInformation(double[] point, double[] information) {
    int dimension = dimension();
    for (Linear part : parts) {
      part.regression()
          .prior()
          .addInformation(point, part.design().first(), information, dimension);
    }
    for (int i = coefficients; i < fixed(); i++) {
      Prior prior = scalars[i - coefficients].prior();
      double value = Portable.exp(point[i]);
      double scaled = value / prior.second();
      information[i * dimension + i] +=
          prior.shape() == Prior.Shape.GAMMA ? prior.second() * value : 2 * scaled * scaled;
    }
  }

  private double logScalarPrior(double[] point) {
    double total = 0;
    for (int i = coefficients; i < fixed(); i++) {
      total += scalars[i - coefficients].prior().logDensity(Portable.exp(point[i])) + point[i];
    }
    return total;
  }
}
