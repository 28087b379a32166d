package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.Presences;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;
import org.unseen.internal.random.Rng;

/** Presences in a community, whose species are independent given their coefficients. */
final class CommunityPresences implements Presences {
  private final CommunityData data;
  private final Kernels kernels;
  private final int species;
  private final int sites;
  private final SpeciesLogLikelihood terms;
  private final NeverSeen neverSeen;
  private final SpeciesDistribution community;
  private final double[] coefficients;
  private final double[] states;

  CommunityPresences(CommunityData data, Kernels kernels) {
    this.data = data;
    this.kernels = kernels;
    species = data.detections().species();
    sites = data.detections().sites();
    terms =
        new SpeciesLogLikelihood(
            data.detections(), data.detections().everySite(), data.link(), kernels);
    neverSeen = data.neverSeen(data.likelihood(kernels), kernels);
    community = new SpeciesDistribution(data.hyperprior());
    coefficients = new double[data.size()];
    states = new double[sites];
  }

  @Override
  public void logLikelihoods(double[] parameters, double[] bySite) {
    Arrays.fill(bySite, 0);
    for (int k = 0; k < species; k++) {
      data.report().readSpecies(k, parameters, coefficients);
      terms.evaluate(k, coefficients, 0, data.detectionFirst());
      kernels.vectors().add(bySite, terms.logLikelihoods(), bySite, sites);
    }
  }

  @Override
  public void occupancy(double[] parameters, double[][] chances) {
    Scale scale = Scale.of(data.link());
    for (int k = 0; k < species; k++) {
      data.report().readSpecies(k, parameters, coefficients);
      data.detections().everySite().predict(kernels.vectors(), coefficients, 0, chances[k]);
      for (int i = 0; i < sites; i++) {
        chances[k][i] = scale.natural(chances[k][i]);
      }
    }
  }

  @Override
  public void simulate(double[] parameters, Rng rng, double[][] drawn) {
    occupancy(parameters, drawn);
    for (double[] row : drawn) {
      for (int i = 0; i < sites; i++) {
        row[i] = rng.uniform() < row[i] ? 1 : 0;
      }
    }
  }

  @Override
  public void drawRichness(double[] parameters, Rng rng, double[] richness) {
    Arrays.fill(richness, 0);
    for (int k = 0; k < species; k++) {
      data.report().readSpecies(k, parameters, coefficients);
      addPresence(k, rng, richness);
    }
    Padding padding = data.padding();
    if (padding != null) {
      data.report().readCommunity(parameters, community);
      int missed = (int) Math.rint(parameters[CommunityRow.TOTAL]) - species;
      Members hidden = neverSeen.draw(missed, padding.bound().size(), community, rng);
      for (int k = 0; k < hidden.count(); k++) {
        hidden.get(k, coefficients);
        addPresence(data.detections().neverSeen(), rng, richness);
      }
    }
  }

  private void addPresence(int which, Rng rng, double[] richness) {
    terms.evaluate(which, coefficients, 0, data.detectionFirst());
    terms.drawPresence(rng, states);
    kernels.vectors().add(richness, states, richness, sites);
  }

  @Override
  public int detectionAt(int which) {
    return data.report().speciesAt(which) + data.detectionFirst();
  }
}
