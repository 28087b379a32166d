package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Pointwise;

/** New data from a fit, and its likelihood unit by unit. A workspace for one thread. */
public final class Replication {
  private static final double MOST_LIKELIHOODS = 5e7;

  private final FitResult fit;
  private final Inference inference;
  private final Pointwise pointwise;
  private final double[] row;

  public Replication(FitResult fit, Kernels kernels) {
    this.fit = fit;
    inference = Inference.of(fit);
    pointwise = fit.problem().model().pointwise(kernels);
    row = new double[inference.parameters()];
  }

  /** One of so many data sets: from evenly spaced posterior draws, or at the optimum. */
  public Dataset data(int index, int count, long seed) {
    if (!Inference.canSimulate(fit)) {
      throw new InputException("The fit did not converge, so nothing can be simulated from it.");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was stopped.");
    }
    Optimum optimum = fit.optimum();
    double[] parameters = optimum == null ? inference.row(index, count, row) : optimum.point();
    return pointwise.replicate(parameters, CheckStreams.REPLICATES.of(seed, index));
  }

  /** For every posterior draw, chain after chain, the log-likelihood of each unit. */
  public List<double[]> logLikelihoods() {
    int draws = inference.available();
    if ((double) draws * pointwise.units() > MOST_LIKELIHOODS) {
      throw new InputException(
          "{} draws of {} units are too many to hand over. The fit's own checks have LOO and WAIC.",
          draws,
          pointwise.units());
    }
    List<double[]> all = new ArrayList<>();
    for (int draw = 0; draw < draws; draw++) {
      double[] byUnit = new double[pointwise.units()];
      pointwise.logLikelihood(inference.row(draw, draws, row), byUnit);
      all.add(byUnit);
    }
    return all;
  }
}
