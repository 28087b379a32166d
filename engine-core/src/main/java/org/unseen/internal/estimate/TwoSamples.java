package org.unseen.internal.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.data.Limits;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.text.Words;

/**
 * A closed population sampled twice.
 *
 * @param marked the animals caught and marked the first time
 * @param caught the animals caught the second time
 * @param recaptured those of them that were marked
 */
public record TwoSamples(int marked, int caught, int recaptured) {
  /** Below this, even Chapman's estimate can be noticeably low (Robson and Regier 1964). */
  private static final int ENOUGH_RECAPTURES = 7;

  /** The estimates named petersen, chapman and mle. Impossible counts are refused. */
  public Estimates estimate() {
    requirePossible();
    List<CaptureRate> rates =
        List.of(
            new CaptureRate(marked, seen() - marked, 1),
            new CaptureRate(caught, seen() - caught, 1));
    SizeEstimate likeliest = new SizeEstimate(seen(), new RateProfile(seen(), rates));
    Map<String, Estimate> parameters = new LinkedHashMap<>();
    parameters.put("petersen", petersen());
    parameters.put("chapman", chapman());
    parameters.put("mle", likeliest.estimate());
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("marked", marked);
    data.put("caught", caught);
    data.put("recaptured", recaptured);
    data.put("animals", seen());
    return new Estimates(data, parameters, warnings(likeliest));
  }

  private void requirePossible() {
    requireRange("marked", marked, 1);
    requireRange("caught", caught, 1);
    requireRange("recaptured", recaptured, 0);
    if (recaptured > marked) {
      throw new InputException(
          "{} were recaptured, but only {} were marked. Count as recaptured only the marked"
              + " animals in the second sample.",
          recaptured,
          marked);
    }
    if (recaptured > caught) {
      throw new InputException(
          "{} were recaptured, but only {} were caught. Count as caught the whole second sample,"
              + " marked animals included.",
          recaptured,
          caught);
    }
  }

  private static void requireRange(String name, int count, int least) {
    if (count < least || count > Limits.ANIMALS) {
      throw new InputException(
          "The number {} must be from {} to {}, not {}.", name, least, Limits.ANIMALS, count);
    }
  }

  private int seen() {
    return marked + caught - recaptured;
  }

  /** The animals caught only the first time, times those caught only the second. */
  private double singles() {
    return (double) (marked - recaptured) * (caught - recaptured);
  }

  private Estimate petersen() {
    if (recaptured == 0) {
      return new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double size = (double) marked * caught / recaptured;
    return withInterval(size, size * singles() / recaptured / recaptured);
  }

  private Estimate chapman() {
    double size = (marked + 1.0) * (caught + 1.0) / (recaptured + 1);
    return withInterval(size - 1, size * singles() / (recaptured + 1) / (recaptured + 2));
  }

  /** Takes the number unseen to be log-normal (Chao 1987), so no N below those seen is included. */
  private Estimate withInterval(double size, double variance) {
    double unseen = size - seen();
    double spread =
        variance == 0
            ? 1
            : Portable.exp(Special.Z95 * Math.sqrt(Portable.log1p(variance / (unseen * unseen))));
    return new Estimate(
        size, Math.sqrt(variance), seen() + unseen / spread, seen() + unseen * spread);
  }

  private List<String> warnings(SizeEstimate likeliest) {
    List<String> warnings = new ArrayList<>();
    if (recaptured == 0) {
      warnings.add(
          "With no recaptures, the Lincoln-Petersen and maximum-likelihood estimates do not exist."
              + " Chapman's does, but read it as a rough lower bound.");
      return warnings;
    }
    if (singles() == 0) {
      warnings.add(
          "One sample lies wholly inside the other, so the first two standard errors are 0 and"
              + " understate the uncertainty. Use the interval of the maximum-likelihood"
              + " estimate.");
    } else if (recaptured < ENOUGH_RECAPTURES) {
      warnings.add(
          "With only "
              + Words.count(recaptured, "recapture")
              + ", the estimates may be biased, and the first two intervals too short.");
    }
    if (likeliest.isAtBoundary()) {
      warnings.add(
          "The likelihood is greatest at the boundary, N = "
              + seen()
              + ", where every animal was caught. That estimate has no standard error.");
    }
    return warnings;
  }
}
