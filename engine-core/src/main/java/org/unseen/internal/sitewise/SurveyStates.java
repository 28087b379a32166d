package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.State;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;

/** Draws each site's states in the data's order: N if the model has it, and then occupancy. */
final class SurveyStates implements SiteStates {
  private final PreparedSurvey prepared;
  private final SurveyLikelihood likelihood;
  private final SurveyProcess process;
  private final List<State> kinds;

  SurveyStates(Kernels kernels, PreparedSurvey prepared) {
    this.prepared = prepared;
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    process = new SurveyProcess(prepared);
    kinds =
        process.hasAbundance()
            ? List.of(State.INDIVIDUALS, State.OCCUPIED).subList(0, prepared.regression().states())
            : List.of(State.OCCUPIED);
  }

  @Override
  public List<State> states() {
    return kinds;
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    int sites = prepared.survey().sites();
    if (!Double.isFinite(likelihood.value(prepared.coordinates().toWorking(parameters)))) {
      for (int state = 0; state < kinds.size(); state++) {
        Arrays.fill(states[state], 0, sites, Double.NaN);
      }
      return;
    }
    likelihood.keep();
    likelihood.drawStates(rng);
    for (SiteBlock block : prepared.regression().blocks()) {
      double[][] drawn = likelihood.states(block);
      for (int state = 0; state < drawn.length; state++) {
        for (int i = 0; i < block.size(); i++) {
          states[state][block.sites()[i]] = drawn[state][i];
        }
      }
    }
    for (int site = 0; site < sites; site++) {
      if (!prepared.designs().usable(site)) {
        boolean occupied = process.drawOccupied(parameters, site, rng);
        states[kinds.size() - 1][site] = occupied ? 1 : 0;
        states[0][site] = occupied ? process.drawAnimals(parameters, site, rng) : 0;
      }
    }
  }
}
