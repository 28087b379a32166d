package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.PeakJump;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SweepChain;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyPosterior;

/** Draws every site's latent states given the parameters, and then each part given the states. */
public final class GibbsChain implements SweepChain {
  /** Chains start this many times as widely as the posterior's normal approximation. */
  private static final double DISPERSION = 1.5;

  /** Moves some of a point's coordinates, given the states that the likelihood holds. */
  public interface Update {
    void move(double[] point, Rng rng, boolean tuning);
  }

  /** Makes one chain's update of one part. */
  @FunctionalInterface
  public interface Updates {
    Update create(SurveyLikelihood likelihood, Coordinates.Linear part);
  }

  private final SurveyLikelihood likelihood;
  private final Coordinates coordinates;
  private final Update[] updates;
  private final double[] point;
  private final Rng rng;
  private final @Nullable PeakJump jump;
  private double total;

  /** Null where the one outcome is the total of the states that a sweep draws. */
  private final @Nullable Outcomes outcomes;

  private GibbsChain(
      Kernels kernels,
      PreparedSurvey prepared,
      PeakMixture peaks,
      Updates factory,
      double[] point,
      Rng rng) {
    jump = peaks.jump(() -> new SurveyPosterior(kernels, prepared));
    this.point = point;
    this.rng = rng;
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    coordinates = prepared.coordinates();
    outcomes =
        prepared.outcomes().size() == 1
            ? null
            : prepared.outcomeWorkspaces().create(kernels, prepared, likelihood);
    List<Update> all = new ArrayList<>();
    for (Coordinates.Linear part : coordinates.parts()) {
      if (part.design().size() > 0) {
        all.add(factory.create(likelihood, part));
      }
    }
    if (prepared.regression().estimatedScalars() > 0) {
      all.add(MetropolisUpdate.ofSize(prepared, likelihood));
    }
    updates = all.toArray(new Update[0]);
  }

  /** Makes chains that start scattered about the posterior's mode. */
  public static Sampler sampler(
      Kernels kernels, PreparedSurvey prepared, PeakMixture peaks, Updates updates) {
    Newton.Result mode = peaks.best();
    int size = mode.point().length;
    double[] precision = mode.information().clone();
    for (int i = 0; i < size; i++) {
      // However weak the data and the priors, no start is far out on the link's scale.
      precision[i * size + i] += 1;
    }
    double[] factor = Newton.dampedFactor(precision, size);
    if (factor == null || !Double.isFinite(mode.value())) {
      throw incomputable();
    }
    return rng -> {
      double[] start = new double[size];
      for (int i = 0; i < size; i++) {
        start[i] = DISPERSION * rng.normal();
      }
      Cholesky.solveUpper(factor, size, start);
      for (int i = 0; i < size; i++) {
        start[i] += mode.point()[i];
      }
      return new GibbsChain(kernels, prepared, peaks, updates, start, rng);
    };
  }

  @Override
  public void sweep(boolean tuning) {
    if (jump != null) {
      // The states are summed out of this move, so they must be drawn straight after it.
      jump.move(point, rng);
    }
    if (!Double.isFinite(likelihood.value(point))) {
      throw incomputable();
    }
    likelihood.keep();
    total = likelihood.drawStates(rng);
    for (Update update : updates) {
      update.move(point, rng, tuning);
    }
  }

  @Override
  public void record(double[] row) {
    coordinates.toWritten(point, row);
    if (outcomes == null) {
      row[point.length] = total;
    } else {
      likelihood.value(point);
      likelihood.keep();
      outcomes.draw(point, rng, row);
    }
  }

  private static InputException incomputable() {
    return new InputException(
        "The posterior cannot be computed where the chain has gone. Check that the priors and"
            + " offsets are on the scale of the data.");
  }
}
