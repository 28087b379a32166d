package org.unseen.internal.family.capture;

import static org.unseen.internal.kernel.ScalarKernels.sum;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.margin.Dispersion;
import org.unseen.internal.margin.FrequencyTable;
import org.unseen.internal.margin.VisitTotals;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * What a model expects of one animal, and how far a set of captures lies from that.
 *
 * @param byTimes its chances of being caught 0, 1, 2... times
 * @param caughtOn its chance of being caught on each occasion
 * @param firstOn its chance of being first caught on each occasion
 */
record CaptureMargins(double[] byTimes, double[] caughtOn, double[] firstOn) {
  private static final Aspect FREQUENCIES =
      new Aspect(
          "frequencies",
          "animals by number of captures",
          "Compare the fits of M0, Mt, Mb and Mh, and ask whether the population was closed.");
  private static final Aspect ANIMALS =
      new Aspect(
          "heterogeneity",
          "spread of captures between animals",
          "Some animals are easier to catch than others, which makes N look too low. Try Mh.");
  private static final Aspect OCCASIONS =
      new Aspect(
          "occasions",
          "captures by occasion",
          "The catch changes between occasions. Try Mt, or Mb if animals learn from capture.");
  private static final Aspect NEWCOMERS =
      new Aspect(
          "first_captures",
          "first captures by occasion",
          "Unmarked animals turn up earlier or later than they should. Try Mb or Mt, and ask"
              + " whether the population was closed.");

  /** For a model in which any order of an animal's captures is as likely as another. */
  static CaptureMargins ofAlikeOccasions(double[] byTimes) {
    int occasions = byTimes.length - 1;
    double[] firstOn = new double[occasions];
    double captures = 0;
    for (int times = 1; times <= occasions; times++) {
      captures += times * byTimes[times];
      double waiting = byTimes[times];
      for (int occasion = 0; occasion <= occasions - times; occasion++) {
        double caught = waiting * times / (occasions - occasion);
        firstOn[occasion] += caught;
        waiting -= caught;
      }
    }
    double[] caughtOn = new double[occasions];
    Arrays.fill(caughtOn, captures / occasions);
    return new CaptureMargins(byTimes, caughtOn, firstOn);
  }

  /** The sums are for a population of this size. The aspects take the animals caught as given. */
  Misfit misfit(CaptureData data, double total) {
    Misfit misfit = new Misfit();
    for (int i = 0; i < caughtOn.length; i++) {
      misfit.compare(data.caughtOn(i), total * caughtOn[i]);
      misfit.compare(data.caughtTimes(i + 1), total * byTimes[i + 1]);
    }
    double caught = sum(firstOn);
    misfit.test(FREQUENCIES, frequencies(data, caught));
    dispersion(data, caught).test(ANIMALS, caughtOn.length, misfit);
    shares(data::caughtOn, data.captures(), caughtOn).test(OCCASIONS, misfit);
    misfit.test(NEWCOMERS, shares(data::firstCaughtOn, data.seen(), firstOn).chiSquared());
    return misfit;
  }

  private double frequencies(CaptureData data, double caught) {
    FrequencyTable table = new FrequencyTable(caughtOn.length);
    for (int times = 1; times < byTimes.length; times++) {
      table.observe(times, data.caughtTimes(times));
      table.expect(times, data.seen() * byTimes[times] / caught);
    }
    Misfit misfit = new Misfit();
    table.drainInto(misfit);
    return misfit.pearson();
  }

  private Dispersion dispersion(CaptureData data, double caught) {
    double centre = sum(caughtOn) / caught;
    double[] moments = new double[4];
    for (int times = 1; times < byTimes.length; times++) {
      double term = byTimes[times] / caught;
      for (int power = 0; power < moments.length; power++) {
        term *= times - centre;
        moments[power] += term;
      }
    }
    Dispersion dispersion = new Dispersion();
    for (int times = 1; times < byTimes.length; times++) {
      dispersion.add(times - centre, data.caughtTimes(times), moments);
    }
    dispersion.endGroup();
    return dispersion;
  }

  /** Counts by occasion, against their total shared out in proportion to the chances. */
  private static VisitTotals shares(IntUnaryOperator counts, double total, double[] chances) {
    VisitTotals totals = new VisitTotals(chances.length);
    double scale = total / sum(chances);
    for (int i = 0; i < chances.length; i++) {
      double expected = scale * chances[i];
      totals.add(i, counts.applyAsInt(i) - expected, expected * (1 - chances[i]));
    }
    return totals;
  }
}
