package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.unseen.Method;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** What every model of one species' survey does in the same way, whatever its likelihood. */
public abstract class SurveyModel implements Model {

  private final PreparedSurvey prepared;
  private final Method method;
  private final List<Parameter> parameters;

  /** A model that reports its parameters and then a total. */
  protected SurveyModel(PreparedSurvey prepared, Method method, Parameter total) {
    this.prepared = prepared;
    this.method = method;
    List<Parameter> all = prepared.coordinates().parameters();
    all.add(total);
    parameters = List.copyOf(all);
  }

  public final PreparedSurvey prepared() {
    return prepared;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public List<String> notes() {
    return prepared.designs().notes();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(prepared.designs().warnings());
    boolean repeated = false;
    for (SiteBlock block : prepared.regression().blocks()) {
      repeated |= block.visits() > 1;
    }
    if (!repeated) {
      warnings.add(
          "No site has two usable visits, so only the formulas and the priors tell detection apart"
              + " from what there was to detect.");
    }
    return warnings;
  }

  @Override
  public final Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    PeakMixture peaks =
        new PeakMixture(Peaks.find(new SurveyPosterior(kernels, prepared), prepared.search()));
    Sampler sampler =
        method == Method.GIBBS
            ? GibbsChain.sampler(
                kernels, prepared, peaks, (likelihood, part) -> update(kernels, likelihood, part))
            : CollapsedSampler.create(context, () -> new SurveyPosterior(kernels, prepared), peaks);
    return prepared.coordinates().reporting().reviewed(sampler, peaks);
  }

  /** How a Gibbs chain moves one part's coefficients. */
  protected GibbsChain.Update update(
      Kernels kernels, SurveyLikelihood likelihood, Coordinates.Linear part) {
    return MetropolisUpdate.of(prepared, likelihood, part.design());
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    SurveyLikelihood likelihood = new SurveyLikelihood(kernels, prepared.regression());
    Optimum fit =
        MaximumLikelihood.fit(
            likelihood,
            new SurveyPosterior(kernels, prepared),
            prepared.search(),
            prepared.coordinates().reporting(),
            prepared.usableSites());
    return finish(fit, likelihood);
  }

  /** Adds the total, and any warnings of the family's own, to a fit of the other parameters. */
  public Optimum finish(Optimum fit, SurveyLikelihood likelihood) {
    return TotalEstimate.append(fit, likelihood, prepared);
  }

  @Override
  public final List<Surface> surfaces() {
    return prepared.coordinates().surfaces();
  }

  @Override
  public SiteStates siteStates(Kernels kernels) {
    return new SurveyStates(kernels, prepared);
  }

  @Override
  public final Pointwise pointwise(Kernels kernels) {
    return new SurveyPointwise(kernels, prepared);
  }
}
