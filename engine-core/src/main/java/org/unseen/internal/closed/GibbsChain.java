package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.PeakJump;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SweepChain;
import org.unseen.internal.sitewise.AugmentedSurvey;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;

/** Draws every site's latent states given the parameters, and then each part given the states. */
public final class GibbsChain implements SweepChain {
  /** Chains start this many times as widely as the posterior's normal approximation. */
  private static final double DISPERSION = 1.5;

  /** Moves some of a point's coordinates, given the states that the likelihood holds. */
  public interface Update {
    void move(double[] point, Rng rng, boolean tuning);
  }

  /**
   * One chain's states and updates.
   *
   * @param marginal a move with the states summed out, if there is one
   * @param updates those that follow each draw of the states
   */
  record Sweep(AugmentedSurvey likelihood, @Nullable Update marginal, List<Update> updates) {
    static Sweep of(
        PreparedSurvey prepared,
        SurveyLikelihood sites,
        Function<Coordinates.Linear, Update> update) {
      List<Update> all = ofParts(prepared, update);
      if (prepared.regression().estimatedScalars() > 0) {
        all.add(
            MetropolisUpdate.ofSize(prepared, point -> sites.givenStates(Part.ABUNDANCE, point)));
      }
      return new Sweep(sites, null, all);
    }

    /** Sums of states do not give the size's conditional, so that moves without them. */
    static Sweep shared(PreparedSurvey prepared, AugmentedSurvey layers) {
      return new Sweep(
          layers,
          prepared.regression().estimatedScalars() > 0
              ? MetropolisUpdate.ofSize(prepared, layers::value)
              : null,
          ofParts(prepared, part -> MetropolisUpdate.of(prepared, layers, part.design())));
    }

    private static List<Update> ofParts(
        PreparedSurvey prepared, Function<Coordinates.Linear, Update> update) {
      List<Update> all = new ArrayList<>();
      for (Coordinates.Linear part : prepared.coordinates().parts()) {
        if (part.design().size() > 0) {
          all.add(update.apply(part));
        }
      }
      return all;
    }
  }

  private final @Nullable Update marginal;
  private final AugmentedSurvey likelihood;
  private final Coordinates coordinates;
  private final Update[] updates;
  private final double[] point;
  private final Rng rng;
  private final @Nullable PeakJump jump;
  private double total;

  /** Null where the one outcome is the total of the states that a sweep draws. */
  private final @Nullable SurveyPosterior outcomes;

  private GibbsChain(
      Kernels kernels, SurveyModel model, PeakMixture peaks, Sweep sweep, double[] point, Rng rng) {
    jump = peaks.jump(() -> model.density(kernels));
    this.point = point;
    this.rng = rng;
    likelihood = sweep.likelihood();
    marginal = sweep.marginal();
    updates = sweep.updates().toArray(new Update[0]);
    coordinates = model.prepared().coordinates();
    outcomes = model.prepared().outcomes().size() == 1 ? null : model.density(kernels);
  }

  /** Makes chains that start scattered about the posterior's mode. */
  static Sampler sampler(
      Kernels kernels, SurveyModel model, PeakMixture peaks, Supplier<Sweep> sweeps) {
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
      return new GibbsChain(kernels, model, peaks, sweeps.get(), start, rng);
    };
  }

  @Override
  public void sweep(boolean tuning) {
    if (jump != null) {
      // The states are summed out of this move, so they must be drawn straight after it.
      jump.move(point, rng);
    }
    if (marginal != null) {
      marginal.move(point, rng, tuning);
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
    if (outcomes == null) {
      coordinates.toWritten(point, row);
      row[point.length] = total;
    } else {
      outcomes.value(point);
      outcomes.keep();
      outcomes.record(point, rng, row);
    }
  }

  private static InputException incomputable() {
    return new InputException(
        "The posterior cannot be computed where the chain has gone. Check that the priors and"
            + " offsets are on the scale of the data.");
  }
}
