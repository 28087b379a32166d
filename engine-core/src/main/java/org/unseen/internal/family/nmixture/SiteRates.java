package org.unseen.internal.family.nmixture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Adds each site's own rate to the states of a gamma mixture, which has no abundance surface. */
record SiteRates(SiteStates counts, Prior rates) implements SiteStates {
  @Override
  public List<State> states() {
    List<State> states = new ArrayList<>(counts.states());
    states.add(new State("abundance", "Expected individuals", false));
    return states;
  }

  @Override
  public Axis axis() {
    return counts.axis();
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    counts.draw(parameters, rng, states);
    int last = counts.states().size();
    for (int site = 0; site < states[0].length; site++) {
      double animals = states[0][site];
      double occupied = last > 1 ? states[1][site] : 1;
      states[last][site] =
          Double.isFinite(animals)
              ? Variates.gamma(rng, rates.first() + animals) / (rates.second() + occupied)
              : Double.NaN;
    }
  }
}
