package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.random.Rng;

/** Refits the models with and without one term to resamples from the latter. */
record ResidualResampling(PitTrap source, Submodel without, Submodel with) implements Resampler {
  @Override
  public void resample(List<Rng> streams, Exceedances counts) {
    int count = streams.size();
    List<CommunityFit> communities = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      communities.add(source.resample(streams.get(i)));
    }
    without.fit(communities);
    double[][] before = new double[count][];
    boolean[] converged = new boolean[count];
    for (int i = 0; i < count; i++) {
      before[i] = communities.get(i).logLikelihoods();
      converged[i] = communities.get(i).converged();
    }
    with.fit(communities);
    for (int i = 0; i < count; i++) {
      if (converged[i] && communities.get(i).converged()) {
        counts.add(communities.get(i).statistics(before[i]));
      } else {
        counts.addFailure();
      }
    }
  }
}
