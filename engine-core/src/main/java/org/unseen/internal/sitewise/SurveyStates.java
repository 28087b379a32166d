package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;

/** Draws each site's states, in the data's order. */
final class SurveyStates implements SiteStates {
  private final SurveyModel model;
  private final PreparedSurvey prepared;
  private final SiteRegression regression;
  private final SurveyLikelihood likelihood;

  /** For each block, the data's row at each slot of its states. */
  private final List<int[]> rows;

  SurveyStates(Kernels kernels, SurveyModel model) {
    this.model = model;
    prepared = model.prepared();
    regression = prepared.regression();
    likelihood = new SurveyLikelihood(kernels, regression);
    rows = regression.blocks().stream().map(block -> block.rows(regression.stateAxis())).toList();
  }

  @Override
  public List<State> states() {
    return regression.states();
  }

  @Override
  public Axis axis() {
    return prepared.designs().inWhole(regression.stateAxis());
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    int sites = prepared.survey().sites();
    if (!Double.isFinite(likelihood.value(prepared.coordinates().toWorking(parameters)))) {
      for (int state = 0; state < states().size(); state++) {
        Arrays.fill(states[state], 0, prepared.survey().rows(regression.stateAxis()), Double.NaN);
      }
      return;
    }
    likelihood.keep();
    likelihood.drawStates(rng);
    for (SiteBlock block : prepared.regression().blocks()) {
      double[][] drawn = likelihood.states(block);
      int[] places = rows.get(block.index());
      for (int state = 0; state < drawn.length; state++) {
        for (int slot = 0; slot < places.length; slot++) {
          if (places[slot] >= 0) {
            states[state][places[slot]] = drawn[state][slot];
          }
        }
      }
    }
    for (int site = 0; site < sites; site++) {
      if (!prepared.designs().usable(site)) {
        model.drawUnvisited(parameters, site, rng, states);
      }
    }
  }
}
