package org.unseen.internal.family.community;

import org.unseen.internal.augment.Bound;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.multispecies.BinaryRegression;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.SweepChain;

/**
 * Samples a community with its latent states kept: each member's presences Z, its coefficients
 * given those, the community given the members, and which of the padded species exist.
 */
final class CommunityGibbs implements SweepChain {
  private final CommunityData data;
  private final Kernels kernels;
  private final Rng rng;
  private final CommunityState state;
  private final SpeciesLogLikelihood terms;
  private final SpeciesLikelihood likelihood;
  private final Part occupancy;
  private final Part detection;
  private final Members padded;
  private final double[] coefficients;
  private final double[] states;

  CommunityGibbs(CommunityData data, Surrogate[] surrogates, Kernels kernels, Rng rng) {
    this.data = data;
    this.kernels = kernels;
    this.rng = rng;
    Detections detections = data.detections();
    state = new CommunityState(data, surrogates, kernels, rng);
    terms = new SpeciesLogLikelihood(detections, detections.occupancy(), data.link(), kernels);
    likelihood = data.likelihood(kernels);
    occupancy = new Part(new KernelDesign[] {detections.occupancy()}, 0);
    detection = new Part(detections.slots(), data.detectionFirst());
    padded = new Members(data.size(), 0);
    coefficients = new double[data.size()];
    states = new double[detections.visited()];
  }

  @Override
  public void sweep(boolean tuning) {
    for (int k = 0; k < state.members().count(); k++) {
      updateSpecies(k);
    }
    state.updateCommunity(rng, false);
    state.drawInclusion(rng);
    Padding padding = data.padding();
    if (padding != null) {
      updateMembership(padding.bound());
    }
  }

  private void updateSpecies(int member) {
    int species = Math.min(member, data.detections().neverSeen());
    state.members().get(member, coefficients);
    terms.evaluate(species, coefficients, 0, data.detectionFirst());
    terms.drawPresence(rng, states);
    occupancy.regression.observePresence(states);
    occupancy.update();
    detection.regression.observeVisits(data.detections().outcomes(species), states);
    detection.update();
    state.members().set(member, coefficients);
  }

  /** Those that do not exist take new coefficients from the community, after its own update. */
  private void updateMembership(Bound bound) {
    Members members = state.members();
    padded.resize(bound.size() - members.count());
    state.community().draw(rng, padded.coefficients(), padded.count());
    for (int k = bound.seen(); k < members.count(); k++) {
      padded.append(members, k);
    }
    likelihood.evaluate(padded, 0);
    members.resize(bound.seen());
    for (int k = 0; k < padded.count(); k++) {
      double hidden = state.inclusion() * Portable.exp(padded.logLikelihoods()[k]);
      if (rng.uniform() * (hidden + (1 - state.inclusion())) < hidden) {
        members.append(padded, k);
      }
    }
  }

  @Override
  public void record(double[] row) {
    state.record(row);
  }

  /** The occupancy or the detection coefficients, whose prior is conditional on the others. */
  private final class Part {
    private final BinaryRegression regression;
    private final int first;
    private final double[] precision;
    private final double[] shift;

    Part(KernelDesign[] slots, int first) {
      this.first = first;
      regression = new BinaryRegression(slots, data.link(), kernels);
      shift = new double[slots[0].columns().length];
      precision = new double[shift.length * shift.length];
    }

    void update() {
      double[] joint = state.community().precision();
      for (int i = 0; i < shift.length; i++) {
        int row = (first + i) * coefficients.length;
        System.arraycopy(joint, row + first, precision, i * shift.length, shift.length);
        shift[i] = state.community().shift(first + i);
        for (int j = 0; j < coefficients.length; j++) {
          if (j < first || j >= first + shift.length) {
            shift[i] -= joint[row + j] * coefficients[j];
          }
        }
      }
      regression.update(precision, shift, coefficients, first, rng);
    }
  }
}
