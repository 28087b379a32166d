package org.unseen.internal.family.community;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/** What both samplers keep: the community, its members, and the chance of inclusion. */
final class CommunityState {
  private final CommunityData data;
  private final SpeciesDistribution community;
  private final Members members;
  private final CentredUpdate centred;
  private final double[] working;
  private double inclusion = Double.NaN;

  /** A dispersed start: a community drawn at random, and its species given their surrogates. */
  CommunityState(CommunityData data, Surrogate[] surrogates, Kernels kernels, Rng rng) {
    this.data = data;
    int size = data.size();
    int seen = data.detections().species();
    community = new SpeciesDistribution(data.hyperprior());
    for (int j = 0; j < size; j++) {
      community.point()[j] = rng.normal();
      community.point()[size + j] = 2 * rng.uniform() - 1;
    }
    community.refresh();
    members = new Members(size, seen);
    Members white = new Members(size, seen);
    new SpeciesDistribution(data.hyperprior()).draw(rng, white.coefficients(), seen);
    Conditionals conditionals = new Conditionals(surrogates, kernels);
    conditionals.prepare(community, seen);
    conditionals.colour(white.coefficients(), members.coefficients(), seen);
    centred = new CentredUpdate(data.hyperprior(), kernels);
    working = new double[size];
  }

  SpeciesDistribution community() {
    return community;
  }

  Members members() {
    return members;
  }

  double inclusion() {
    return inclusion;
  }

  /** Draws the community given its members. */
  void updateCommunity(Rng rng, boolean tuning) {
    centred.update(members, community, rng, tuning);
  }

  void drawInclusion(Rng rng) {
    Padding padding = data.padding();
    if (padding != null) {
      inclusion = padding.drawInclusion(members.count(), rng);
    }
  }

  void record(double[] row) {
    CommunityRow report = data.report();
    report.writeCommunity(community, members.count(), inclusion, row);
    for (int k = 0; k < data.detections().species(); k++) {
      members.get(k, working);
      report.writeSpecies(k, working, row);
    }
  }
}
