package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.AspectOfFit;
import org.unseen.GoodnessOfFit;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** How badly the data fit, beside how badly data simulated from the model fit. Immutable. */
public final class Discrepancies {
  private static final double POOR = 0.05;
  private static final double TOO_GOOD = 0.99;
  private static final double FEW_FAILURES = 0.05;

  // Positions in a row.
  private static final int FREEMAN_TUKEY = 0;
  private static final int PEARSON = 1;
  private static final int FIRST_ASPECT = 2;

  private final boolean bootstrap;
  private final List<Aspect> aspects;
  private final int replicates;
  private final int usable;
  private final double[][] observed;
  private final double[][] simulated;
  private final JointRanks ranks;
  private final double p;

  /**
   * Takes a {@link #row} of the data and one of a replicate, for each replicate.
   *
   * @param bootstrap whether each replicate was fitted anew by maximum likelihood
   */
  Discrepancies(boolean bootstrap, List<Aspect> aspects, double[][] data, double[][] replicated) {
    this.bootstrap = bootstrap;
    this.aspects = aspects;
    replicates = data.length;
    int[] kept =
        IntStream.range(0, replicates)
            .filter(i -> isFinite(data[i]) && isFinite(replicated[i]))
            .toArray();
    usable = kept.length;
    observed = columns(data, kept);
    simulated = columns(replicated, kept);
    ranks =
        new JointRanks(
            Arrays.copyOfRange(observed, FIRST_ASPECT, observed.length),
            Arrays.copyOfRange(simulated, FIRST_ASPECT, simulated.length));
    p = share(ranks.worse());
  }

  /** What is kept of a misfit. */
  static double[] row(Misfit misfit, List<Aspect> aspects) {
    double[] row = new double[FIRST_ASPECT + aspects.size()];
    row[FREEMAN_TUKEY] = misfit.freemanTukey();
    row[PEARSON] = misfit.pearson();
    for (int k = 0; k < aspects.size(); k++) {
      row[FIRST_ASPECT + k] = misfit.statistic(aspects.get(k));
    }
    return row;
  }

  /** The row of a replicate that could not be fitted. */
  static double[] failure() {
    return new double[] {Double.NaN};
  }

  private static boolean isFinite(double[] row) {
    return Arrays.stream(row).allMatch(Double::isFinite);
  }

  private double[][] columns(double[][] rows, int[] kept) {
    double[][] columns = new double[FIRST_ASPECT + aspects.size()][];
    Arrays.setAll(columns, k -> Arrays.stream(kept).mapToDouble(i -> rows[i][k]).toArray());
    return columns;
  }

  /** Under the model, the data are one more bootstrap replicate. */
  private double share(int worse) {
    double own = bootstrap && usable > 0 ? 1 : 0;
    return (worse + own) / (usable + own);
  }

  private double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / usable;
  }

  public boolean bootstrap() {
    return bootstrap;
  }

  /** "posterior predictive check" or "parametric bootstrap". */
  public String method() {
    return bootstrap ? "parametric bootstrap" : "posterior predictive check";
  }

  /** "p = 0.126", or a bound if no replicate fitted as badly as the data. */
  public String pValue(double share) {
    return share == 0
        ? "p < " + Numbers.rounded(1.0 / usable, 2)
        : "p = " + Numbers.rounded(share, share < POOR ? 2 : 3);
  }

  public GoodnessOfFit summary() {
    return new GoodnessOfFit(
        p,
        mean(observed[FREEMAN_TUKEY]),
        mean(simulated[FREEMAN_TUKEY]),
        replicates,
        replicates - usable);
  }

  /** The data's chi-squared over the replicates' mean; NaN if the model fits any data exactly. */
  public double cHat() {
    return isSaturated() ? Double.NaN : mean(observed[PEARSON]) / mean(simulated[PEARSON]);
  }

  /** Only a replicate that is fitted on a boundary then has a chi-squared above 0. */
  private boolean isSaturated() {
    return mean(observed[PEARSON]) == 0
        && 2 * Arrays.stream(simulated[PEARSON]).filter(value -> value == 0).count() > usable;
  }

  public List<AspectOfFit> aspects() {
    List<AspectOfFit> all = new ArrayList<>();
    for (int k = 0; k < aspects.size(); k++) {
      Aspect aspect = aspects.get(k);
      all.add(new AspectOfFit(aspect.name(), aspect.title(), share(ranks.worse(k))));
    }
    return List.copyOf(all);
  }

  /** The data's statistic for an aspect, at each usable replicate. */
  public double[] observed(int aspect) {
    return observed[FIRST_ASPECT + aspect].clone();
  }

  /** Each usable replicate's statistic for an aspect. */
  public double[] simulated(int aspect) {
    return simulated[FIRST_ASPECT + aspect].clone();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double overall = share(ranks.worse(0));
    if (isSaturated()) {
      warnings.add(
          "The check of fit shows nothing: the model has a parameter for all that it compares."
              + " More visits would let it be tested.");
    } else if (p < POOR) {
      warnings.add(
          Words.format(
              "The data stray further from the fit than the model allows ({}, {}). Estimates may be"
                  + " biased and intervals too narrow. {}",
              method(),
              pValue(p),
              advice()));
    } else if (overall > TOO_GOOD) {
      warnings.add(
          Words.format(
              "The data vary less than the model expects ({}, {}). Visits may not be independent,"
                  + " or rows may have been copied.",
              aspects.get(0).title(),
              pValue(overall)));
    }
    if (replicates - usable > FEW_FAILURES * replicates) {
      warnings.add(
          Words.format(
              "{} of {} simulated data sets could not be fitted, and the check of fit leaves them"
                  + " out.",
              replicates - usable,
              replicates));
    }
    return warnings;
  }

  /** That of the worst aspect. The first sees a little of everything, so it is the last resort. */
  private String advice() {
    int worst = 0;
    for (int k = 1; k < aspects.size(); k++) {
      if (share(ranks.worse(k)) < POOR && (worst == 0 || isWorse(k, worst))) {
        worst = k;
      }
    }
    return aspects.get(worst).advice();
  }

  private boolean isWorse(int aspect, int other) {
    int order = Integer.compare(ranks.worse(aspect), ranks.worse(other));
    return order == 0 ? ranks.excess(aspect) > ranks.excess(other) : order < 0;
  }
}
