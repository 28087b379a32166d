package org.unseen.internal.check;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.unseen.Estimate;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.JointOccupancy;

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

  /** The interactions between species, pair by pair, if they are the same at every site. */
  public static Map<String, Estimate> interactions(FitResult result) {
    Model model = result.problem().model();
    Coupling coupling = model.coupling();
    if (coupling == null
        || model.surfaces().stream().anyMatch(surface -> surface.part() == Part.INTERACTION)) {
      return Map.of();
    }
    Map<String, Estimate> all = of(result);
    Map<String, Estimate> pairs = new LinkedHashMap<>();
    for (int pair = 0; pair < JointOccupancy.pairs(coupling.species()); pair++) {
      String name = model.parameters().get(coupling.firstInteraction() + pair).name();
      pairs.put(name, Objects.requireNonNull(all.get(name)));
    }
    return pairs;
  }

  /**
   * Every parameter's estimate or posterior mean, in the model's order, a smooth's coefficients
   * too.
   */
  public static double[] row(FitResult result) {
    Posterior posterior = result.posterior();
    if (posterior == null) {
      return Objects.requireNonNull(result.optimum()).point();
    }
    double[] means = new double[result.problem().model().parameters().size()];
    Arrays.setAll(means, i -> Arrays.stream(posterior.draws().of(i)).average().orElseThrow());
    return means;
  }
}
