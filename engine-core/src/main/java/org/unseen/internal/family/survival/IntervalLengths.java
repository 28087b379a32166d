package org.unseen.internal.family.survival;

import java.util.Arrays;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** The time from each occasion to the next. No array may be changed. */
record IntervalLengths(double[] lengths) {
  private static final double SHORTEST = 1e-3;
  private static final double LONGEST = 1e6;
  private static final int DIGITS = 3;

  /** Those in the options, or else all 1. */
  static IntervalLengths of(FitOptions options, int occasions) {
    double[] lengths = new double[occasions - 1];
    Arrays.fill(lengths, 1);
    String text = options.given().get(Option.INTERVALS);
    if (text == null) {
      return new IntervalLengths(lengths);
    }
    String[] words = text.split(",", -1);
    if (words.length != lengths.length) {
      throw new InputException(
          "--intervals has {}, but {} need {}: the time from each to the next.",
          Words.count(words.length, "value"),
          Words.count(occasions, "occasion"),
          lengths.length);
    }
    for (int t = 0; t < lengths.length; t++) {
      lengths[t] = Cells.number(words[t].strip());
      if (!(lengths[t] >= SHORTEST && lengths[t] <= LONGEST)) {
        throw new InputException(
            "--intervals has '{}', but each must be a number from {} to {}.",
            words[t].strip(),
            Numbers.exact(SHORTEST),
            Numbers.exact(LONGEST));
      }
    }
    return new IntervalLengths(lengths);
  }

  /** The logit of survival over one unit of time, from that over the mean interval. */
  double perUnit(double logit) {
    double hazard = Portable.softplus(-logit) / Arrays.stream(lengths).average().orElseThrow();
    return -hazard - Portable.log(-Portable.expm1(-hazard));
  }

  /** The usual prior's central 95%, for survival over the mean interval, whatever the unit. */
  DefaultPriors priors() {
    DefaultPriors usual = DefaultPriors.LOGIT;
    double reach = Special.Z95 * usual.level().second();
    double stretch = (perUnit(reach) - perUnit(-reach)) / (2 * reach);
    double centre = (perUnit(reach) + perUnit(-reach)) / 2;
    return new DefaultPriors(
        Prior.normal(
            Math.rint(100 * centre) / 100 + 0.0, rounded(stretch * usual.level().second())),
        rounded(stretch * usual.variation()));
  }

  private static double rounded(double value) {
    return Double.parseDouble(Numbers.rounded(value, DIGITS));
  }
}
