package org.unseen.internal.family.nmixture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Adds each site's own rate to the states of a gamma mixture, which has no abundance surface. */
record SiteRates(SiteStates counts, Prior rates) implements SiteStates {
  @Override
  public List<String> names() {
    List<String> names = new ArrayList<>(counts.names());
    names.add("abundance");
    return names;
  }

  @Override
  public List<String> sites() {
    return counts.sites();
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    counts.draw(parameters, rng, states);
    int last = counts.names().size();
    for (int site = 0; site < sites().size(); site++) {
      double animals = states[0][site];
      double occupied = last > 1 ? states[1][site] : 1;
      states[last][site] =
          Double.isFinite(animals)
              ? Variates.gamma(rng, rates.first() + animals) / (rates.second() + occupied)
              : Double.NaN;
    }
  }
}
