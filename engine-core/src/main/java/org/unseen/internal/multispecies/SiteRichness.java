package org.unseen.internal.multispecies;

import java.util.List;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;

/** The number of species at each site, seen or not. */
public final class SiteRichness implements SiteStates {

  private final Detections detections;
  private final Presences presences;
  private final double[] richness;

  public SiteRichness(Detections detections, Presences presences) {

    this.detections = detections;
    this.presences = presences;
    richness = new double[detections.sites()];
  }

  @Override
  public List<State> states() {
    return List.of(State.RICHNESS);
  }

  @Override
  public void draw(double[] parameters, Rng rng, double[][] states) {
    presences.drawRichness(parameters, rng, richness);
    for (int i = 0; i < richness.length; i++) {
      states[0][detections.site(i)] = richness[i];
    }
  }
}
