package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unseen.internal.data.Axis;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.SiteStates;

/**
 * What was not seen at each site, given the data: its count, presence or richness. After a
 * likelihood method the parameters are held at their estimates, which is empirical Bayes.
 *
 * @param sites the sites' names; empty for a model without sites
 */
public record LatentStates(List<String> sites, List<Quantity> states) {
  private static final double BUDGET = 2e7;
  private static final int LEAST_DRAWS = 200;
  private static final int MOST_DRAWS = 4000;

  public static LatentStates of(FitResult result, Execution execution) {
    Model model = result.problem().model();
    Kernels kernels = execution.kernels();
    Inference inference = Inference.of(result);
    long seed = result.problem().options().seed();
    SiteStates example = model.siteStates(kernels);
    if (example == null) {
      return new LatentStates(List.of(), List.of());
    }
    List<String> names = example.names();
    int sites = example.sites().size();
    int cells = names.size() * sites;
    int draws = Math.min(MOST_DRAWS, inference.affordable(BUDGET, cells, LEAST_DRAWS));
    Tails tails = new Tails(cells, draws);
    if (Inference.canSimulate(result)) {
      execution.progress().begin("Estimating each site", draws);
      DrawStream.run(
          execution,
          draws,
          cells,
          () -> {
            SiteStates workspace = Objects.requireNonNull(model.siteStates(kernels));
            double[] parameters = new double[inference.parameters()];
            double[][] states = new double[names.size()][sites];
            return (draw, row) -> {
              workspace.draw(
                  inference.row(draw, draws, parameters),
                  CheckStreams.STATES.of(seed, draw),
                  states);
              for (int k = 0; k < states.length; k++) {
                System.arraycopy(states[k], 0, row, k * sites, sites);
              }
            };
          },
          (cell, draw, value) -> tails.add(cell, value));
    }
    List<Quantity> states = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      Intervals values =
          Inference.canSimulate(result)
              ? tails.intervals(k * sites, sites)
              : Intervals.missing(sites);
      states.add(new Quantity(names.get(k), null, Axis.SITE, values));
    }
    return new LatentStates(example.sites(), states);
  }
}
