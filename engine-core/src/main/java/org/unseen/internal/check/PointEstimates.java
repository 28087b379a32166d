package org.unseen.internal.check;

import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;

/** A fit's parameters in one shape, whatever its method. */
public final class PointEstimates {
  private PointEstimates() {}

  /**
   * By name: the estimate and its error, or the posterior mean and deviation, with the interval.
   */
  public static Map<String, Estimate> of(FitResult result) {
    Posterior posterior = result.posterior();
    if (posterior == null) {
      return result.estimates();
    }
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    posterior
        .summaries()
        .forEach(
            (name, summary) ->
                estimates.put(
                    name,
                    new Estimate(summary.mean(), summary.sd(), summary.lower(), summary.upper())));
    return estimates;
  }
}
