package org.unseen.internal.family.interaction;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.multispecies.Presences;
import org.unseen.internal.random.Rng;

/** Presences of interacting species, which are summed over and drawn jointly. */
final class InteractionPresences implements Presences {
  private final InteractionData data;
  private final InteractionLikelihood likelihood;
  private final double[] point;
  private final double[][] drawn;

  InteractionPresences(InteractionData data, Kernels kernels) {
    this.data = data;
    likelihood = new InteractionLikelihood(data, data.detections().everySite(), kernels);
    point = new double[data.dimension()];
    drawn = new double[data.species()][data.detections().sites()];
  }

  private InteractionLikelihood at(double[] parameters) {
    data.toWorking(parameters, point);
    likelihood.moveTo(point);
    return likelihood;
  }

  @Override
  public void logLikelihoods(double[] parameters, double[] bySite) {
    at(parameters).bySite(bySite);
  }

  @Override
  public void occupancy(double[] parameters, double[][] chances) {
    at(parameters).occupancy(chances);
  }

  @Override
  public void simulate(double[] parameters, Rng rng, double[][] states) {
    at(parameters).draw(false, rng, states);
  }

  @Override
  public void drawRichness(double[] parameters, Rng rng, double[] richness) {
    at(parameters).draw(true, rng, drawn);
    Arrays.fill(richness, 0);
    for (double[] states : drawn) {
      for (int i = 0; i < richness.length; i++) {
        richness[i] += states[i];
      }
    }
  }

  @Override
  public int detectionAt(int species) {
    return data.detectionAt(species);
  }
}
