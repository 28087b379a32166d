package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.Link;
import org.unseen.internal.formula.Design;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.SqueezedTerms;
import org.unseen.internal.text.Words;

/**
 * The occupancy or the detection coefficients, in working coordinates, with their priors.
 *
 * <p>Columns are scaled to a standard deviation of 1. They are not centred as a rule, since species
 * take independent intercepts and slopes, and moving a column's zero changes that model. The
 * exception is a column whose zero lies far outside the data, such as a raw elevation: it is
 * measured from its mean, unless the user gave a prior for the spread of the intercept as written.
 */
final class CommunityPart {
  private static final double FAR_ORIGIN = 2;

  // The defaults on the logit scale.
  private static final double INTERCEPT_SD = 2.5;
  private static final double SLOPE_SD = 1.5;
  private static final double INTERCEPT_SPREAD = 2.5;
  private static final double SLOPE_SPREAD = 1.5;

  /** A probit coefficient is about this share of the logit one that gives the same curve. */
  private static final double PROBIT_SHARE = 0.6;

  private final String part;
  private final Design design;
  private final double[] means;
  private final double[] scales;
  private final double[] origins;
  private final double offsetCentre;
  private final List<String> warnings = new ArrayList<>();

  CommunityPart(Part option, Design design, Priors priors) {
    part = option.key();
    this.design = design;
    means = new double[design.columns()];
    scales = new double[means.length];
    origins = new double[means.length];
    offsetCentre = design.hasIntercept() ? mean(design.offset()) : 0;
    boolean asWritten = priors.isGiven("sd_" + name(0), "sd");
    List<String> far = new ArrayList<>();
    for (int j = 0; j < means.length; j++) {
      boolean slope = design.hasIntercept() && j > 0;
      means[j] = slope ? mean(design.column(j)) : 0;
      scales[j] = spreadAbout(design.column(j), means[j]);
      if (slope
          && Math.abs(means[j]) > FAR_ORIGIN * scales[j]
          && hasOneSign(design.column(j), means[j])) {
        origins[j] = asWritten ? 0 : means[j];
        far.add(design.names().get(j));
      }
    }
    SqueezedTerms.mark(part, design, priors);
    if (!far.isEmpty()) {
      warnings.add(
          Words.format(
              "Zero lies far outside the values of {}, so sd_{}{}",
              Words.list(far),
              name(0),
              asWritten
                  ? " describes species beyond the data and ties their intercepts to their slopes."
                      + " Use scale()."
                  : " is the spread among species at the mean of those values, not at zero."));
    }
  }

  private double mean(double[] column) {
    double sum = 0;
    int count = 0;
    for (int row = 0; row < column.length; row++) {
      if (design.used(row)) {
        sum += column[row];
        count++;
      }
    }
    return sum / count;
  }

  private double spreadAbout(double[] column, double centre) {
    double[] squares = new double[column.length];
    Arrays.setAll(squares, row -> (column[row] - centre) * (column[row] - centre));
    return Math.sqrt(mean(squares));
  }

  private boolean hasOneSign(double[] column, double sign) {
    for (int row = 0; row < column.length; row++) {
      if (design.used(row) && column[row] * sign <= 0) {
        return false;
      }
    }
    return true;
  }

  int size() {
    return means.length;
  }

  /** The name of a coefficient's community mean. */
  String name(int column) {
    return part + "_" + design.names().get(column);
  }

  /** A working coefficient's spread is this many times the reported one. */
  double scale(int column) {
    return scales[column];
  }

  List<String> warnings() {
    return warnings;
  }

  /** The working columns over all the design's rows. */
  KernelDesign rows() {
    double[][] columns = new double[size()][design.rows()];
    double[] offset = new double[design.rows()];
    for (int row = 0; row < offset.length; row++) {
      offset[row] = design.offset()[row] - offsetCentre;
      for (int j = 0; j < columns.length; j++) {
        columns[j][row] = (design.column(j)[row] - origins[j]) / scales[j];
      }
    }
    return new KernelDesign(columns, design.hasOffset() ? offset : null, offset.length);
  }

  void toWritten(double[] working, int at, double[] written, int writtenAt) {
    double shift = offsetCentre;
    for (int j = 0; j < scales.length; j++) {
      written[writtenAt + j] = working[at + j] / scales[j];
      shift += origins[j] * written[writtenAt + j];
    }
    written[writtenAt] -= shift;
  }

  void toWorking(double[] written, int writtenAt, double[] working, int at) {
    double shift = offsetCentre;
    for (int j = 0; j < scales.length; j++) {
      working[at + j] = written[writtenAt + j] * scales[j];
      shift += origins[j] * written[writtenAt + j];
    }
    working[at] += shift;
  }

  /** Adds the prior of this part's working means to a precision and shift, from {@code at} on. */
  void addMeanPriors(Priors priors, Link link, double[] precision, double[] shift, int at) {
    for (int j = 0; j < size(); j++) {
      boolean given = priors.isGiven(name(j), part);
      Prior prior =
          lookUp(
              priors,
              j,
              name(j),
              part,
              Prior.normal(0, forLink(link, isIntercept(j) ? INTERCEPT_SD : SLOPE_SD)));
      // The prior falls on a linear combination: for an intercept, the predictor at 0 or at the
      // means.
      double[] weights = new double[size()];
      weights[j] = given ? 1 / scales[j] : 1;
      for (int k = 1; isIntercept(j) && k < weights.length; k++) {
        weights[k] = ((given ? 0 : means[k]) - origins[k]) / scales[k];
      }
      double centre = prior.first() + (given && isIntercept(j) ? offsetCentre : 0);
      double variance = prior.second() * prior.second();
      for (int k = 0; k < weights.length; k++) {
        shift[at + k] += weights[k] * centre / variance;
        for (int l = 0; l < weights.length; l++) {
          precision[(at + k) * shift.length + at + l] += weights[k] * weights[l] / variance;
        }
      }
    }
  }

  /** Appends the prior of each spread, and notes the unit in which it applies. */
  void addSpreadPriors(Priors priors, Link link, List<Prior> spreads, double[] units) {
    for (int j = 0; j < size(); j++) {
      String name = "sd_" + name(j);
      units[spreads.size()] = priors.isGiven(name, "sd") ? scales[j] : 1;
      spreads.add(
          lookUp(
              priors,
              j,
              name,
              "sd",
              Prior.halfNormal(forLink(link, isIntercept(j) ? INTERCEPT_SPREAD : SLOPE_SPREAD))));
    }
  }

  private Prior lookUp(Priors priors, int column, String name, String group, Prior fallback) {
    boolean plain =
        isIntercept(column) && (design.formula().isInterceptOnly() || group.equals("sd"));
    if (!plain && !priors.isGiven(name, group)) {
      priors.markStandardised(name);
    }
    return priors.of(name, fallback, group);
  }

  private static double forLink(Link link, double sd) {
    return link == Link.LOGIT ? sd : Math.rint(10 * PROBIT_SHARE * sd) / 10;
  }

  private boolean isIntercept(int column) {
    return column == 0 && design.hasIntercept();
  }
}
