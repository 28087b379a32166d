package org.unseen.internal.closed;

import java.util.List;
import java.util.function.Supplier;
import org.unseen.Method;
import org.unseen.internal.additive.Climber;
import org.unseen.internal.additive.EmFitted;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SharedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;

/** A model of one closed season, which adds a Gibbs sampler and EM to what any survey's has. */
public abstract class ClosedModel extends SurveyModel implements EmFitted {
  /** A draw for many equal sites is scalar, and pays only where sharing saves this much. */
  static final int LEAST_SAVING_FOR_GIBBS = 4;

  private final Method method;
  private final ClosedProcess process;

  protected ClosedModel(PreparedSurvey prepared, Method method) {
    super(prepared);
    this.method = method;
    process = new ClosedProcess(prepared);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = super.warnings();
    warnings.addAll(StackedTotals.warnings(prepared().designs(), surfaces()));
    return warnings;
  }

  @Override
  protected final Sampler sampler(
      SamplerContext context, Supplier<SurveyPosterior> densities, PeakMixture peaks) {
    if (method != Method.GIBBS) {
      return super.sampler(context, densities, peaks);
    }
    Kernels kernels = context.kernels();
    SharedSurvey distinct = distinct();
    if (distinct != null && distinct.saving() >= LEAST_SAVING_FOR_GIBBS) {
      return GibbsChain.sampler(
          kernels,
          this,
          peaks,
          () -> GibbsChain.Sweep.shared(prepared(), distinct.likelihood(kernels)));
    }
    return GibbsChain.sampler(
        kernels,
        this,
        peaks,
        () -> {
          SurveyLikelihood sites = new SurveyLikelihood(kernels, prepared().regression());
          return GibbsChain.Sweep.of(prepared(), sites, part -> update(kernels, sites, part));
        });
  }

  /** How a Gibbs chain moves one part's coefficients. */
  protected GibbsChain.Update update(
      Kernels kernels, SurveyLikelihood likelihood, Coordinates.Linear part) {
    return MetropolisUpdate.of(prepared(), likelihood, part.design());
  }

  @Override
  public final Climber emClimber(Kernels kernels, LogDensity likelihood) {
    return new EmClimber(new EmStep(kernels, this, likelihood), likelihood);
  }

  /** The states are N if the model has it, and then presence if it has that. */
  @Override
  protected final void drawUnvisited(double[] parameters, int site, Rng rng, double[][] states) {
    if (Double.isNaN(process.mean(parameters, site))) {
      for (int state = 0; state < prepared().regression().states().size(); state++) {
        states[state][site] = Double.NaN;
      }
      return;
    }
    boolean occupied = process.drawOccupied(parameters, site, rng);
    states[prepared().regression().states().size() - 1][site] = occupied ? 1 : 0;
    states[0][site] = occupied ? process.drawAnimals(parameters, site, rng) : 0;
  }

  @Override
  public final Pointwise pointwise(Kernels kernels) {
    return new ClosedPointwise(kernels, prepared());
  }
}
