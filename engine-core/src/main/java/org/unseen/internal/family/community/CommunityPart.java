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
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.regression.RegressionPrior;
import org.unseen.internal.regression.StatedPrior;
import org.unseen.internal.regression.Whitening;
import org.unseen.internal.text.Words;

/**
 * The occupancy or the detection coefficients, in working coordinates, with their priors.
 *
 * <p>Columns are scaled to a standard deviation of 1. They are not centred as a rule, since species
 * take independent intercepts and slopes, and moving a column's zero changes that model. The
 * exception is a column whose zero lies far outside the data, such as a raw elevation: it is
 * measured from its mean, unless the user gave a prior for the spread of the intercept as written.
 * Likewise a column that nearly repeats earlier ones, such as that elevation's square, is replaced
 * by what it adds to them: independent slopes on the two could not let species' curves differ.
 */
final class CommunityPart {
  private static final double FAR_ORIGIN = 2;

  /** In standard deviations. The square of a centred covariate stays below it. */
  private static final double OFF_CENTRE = 1.25;

  /** A column nearly repeats others if they leave less than this share of its spread. */
  private static final double LEAST_NOVELTY = 1 / 3.0;

  // The defaults on the logit scale.
  private static final double INTERCEPT_SD = 2.5;
  private static final double INTERCEPT_SPREAD = 2.5;
  private static final double SLOPE_SPREAD = 1.5;

  /** A probit coefficient is about this share of the logit one that gives the same curve. */
  private static final double PROBIT_SHARE = 0.6;

  private final String part;
  private final Design design;
  private final double[] means;
  private final double[] scales;
  private final double offsetCentre;
  private final List<String> warnings = new ArrayList<>();

  /** Upper triangular: the working columns are those as written times this. */
  private final double[] map;

  CommunityPart(Part option, Design design, Priors priors) {
    part = option.key();
    this.design = design;
    int size = design.columns();
    means = new double[size];
    scales = new double[size];
    map = new double[size * size];
    offsetCentre = design.hasIntercept() ? mean(design.offset()) : 0;
    for (int j = 0; j < size; j++) {
      means[j] = design.hasIntercept() && j > 0 ? mean(design.column(j)) : 0;
      scales[j] = spreadAbout(design.column(j), means[j]);
      map[j * size + j] = 1 / scales[j];
    }
    if (!separateRepeats(priors)) {
      centreFarColumns(priors.isGiven("sd_" + name(0), "sd"));
      questionOrigins();
    }
  }

  private void questionOrigins() {
    List<String> numbers = new ArrayList<>();
    List<String> levels = new ArrayList<>();
    for (int j = 1; j < size(); j++) {
      String column = design.names().get(j);
      if (column.endsWith("]")) {
        levels.add(column);
      } else if (Math.abs(means[j]) > OFF_CENTRE * scales[j] && !isFar(j)) {
        numbers.add(column);
      }
    }
    String cause =
        "Species' intercepts and effects are taken to be independent, so their estimates depend a little on";
    if (!numbers.isEmpty()) {
      warnings.add(
          Words.format(
              "{} the zero of {} in --{}. Unless that zero is special, use scale().",
              cause,
              Words.list(numbers),
              part));
    }
    if (!levels.isEmpty() && design.hasIntercept()) {
      warnings.add(
          Words.format(
              "{} the baseline of {} in --{}, at which species are taken to differ least. Try another with relevel().",
              cause,
              Words.list(levels),
              part));
    }
  }

  private boolean isFar(int column) {
    return Math.abs(means[column]) > FAR_ORIGIN * scales[column]
        && hasOneSign(design.column(column), means[column]);
  }

  /** Returns whether any column was replaced. All are then measured from their means. */
  private boolean separateRepeats(Priors priors) {
    int size = size();
    double[] triangle = Whitening.triangle(design);
    List<Integer> repeats = new ArrayList<>();
    boolean asWritten = false;
    for (int j = 0; j < size; j++) {
      asWritten |= priors.isGiven("sd_" + name(j), "sd");
      if (triangle[j * size + j] < LEAST_NOVELTY * scales[j]) {
        repeats.add(j);
      }
    }
    if (repeats.isEmpty()) {
      return false;
    }
    warnings.add(
        Words.format(
            "The earlier terms of --{} nearly repeat {}, so {}. Use poly() for a curve, or scale()"
                + " inside a power or a product.",
            part,
            Words.list(repeats.stream().map(design.names()::get).toList()),
            asWritten
                ? "species with independent slopes can hardly differ in what it adds"
                : "species differ in what it adds to them, and the other sd_ are not those of the"
                    + " coefficients as written"));
    if (asWritten) {
      return false;
    }
    for (int j = 1; j < size; j++) {
      map[j] = -means[j] / scales[j];
    }
    double[] inverse = Whitening.inverse(triangle, size);
    for (int j : repeats) {
      scales[j] = triangle[j * size + j];
      for (int i = 0; i <= j; i++) {
        map[i * size + j] = inverse[i * size + j];
      }
    }
    return true;
  }

  private void centreFarColumns(boolean asWritten) {
    List<String> far = new ArrayList<>();
    for (int j = 1; j < size(); j++) {
      if (isFar(j)) {
        map[j] = asWritten ? 0 : -means[j] / scales[j];
        far.add(design.names().get(j));
      }
    }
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
        for (int i = 0; i <= j; i++) {
          columns[j][row] += design.column(i)[row] * map[i * size() + j];
        }
      }
    }
    return new KernelDesign(columns, design.hasOffset() ? offset : null, offset.length);
  }

  void toWritten(double[] working, int at, double[] written, int writtenAt) {
    int size = size();
    for (int i = 0; i < size; i++) {
      double sum = i == 0 ? -offsetCentre : 0;
      for (int j = i; j < size; j++) {
        sum += map[i * size + j] * working[at + j];
      }
      written[writtenAt + i] = sum;
    }
  }

  void toWorking(double[] written, int writtenAt, double[] working, int at) {
    int size = size();
    for (int i = size - 1; i >= 0; i--) {
      double rest = written[writtenAt + i] + (i == 0 ? offsetCentre : 0);
      for (int j = i + 1; j < size; j++) {
        rest -= map[i * size + j] * working[at + j];
      }
      working[at + i] = rest * scales[i];
    }
  }

  /** The prior of this part's working means. */
  RegressionPrior meanPrior(Priors priors, Link link) {
    DefaultPriors defaults =
        new DefaultPriors(
            Prior.normal(0, forLink(link, INTERCEPT_SD)), DefaultPriors.of(link).variation());
    double[] origin = new double[size()];
    toWritten(new double[size()], 0, origin, 0);
    return new StatedPrior(part, "", design, priors, defaults).in(map, origin);
  }

  /** Appends the prior of each spread, and notes its unit and whether it is the default. */
  void addSpreadPriors(
      Priors priors, Link link, List<Prior> spreads, double[] units, boolean[] defaults) {
    for (int j = 0; j < size(); j++) {
      String name = "sd_" + name(j);
      boolean given = priors.isGiven(name, "sd");
      defaults[spreads.size()] = !given;
      units[spreads.size()] = given ? scales[j] : 1;
      double scale = isIntercept(j) ? INTERCEPT_SPREAD : SLOPE_SPREAD;
      spreads.add(priors.of(name, Prior.halfNormal(forLink(link, scale)), "sd"));
      if (!given && !isIntercept(j)) {
        priors.markStandardised(name);
      }
    }
  }

  private static double forLink(Link link, double sd) {
    return link == Link.LOGIT ? sd : Math.rint(10 * PROBIT_SHARE * sd) / 10;
  }

  private boolean isIntercept(int column) {
    return column == 0 && design.hasIntercept();
  }
}
