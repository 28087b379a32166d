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
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** What every model of one species' survey does in the same way, whatever its likelihood. */
public abstract class SurveyModel implements Model {
  /** A second mode with less of the mass than this would hardly move an interval. */
  private static final double NOTABLE_SHARE = 0.02;

  private final PreparedSurvey prepared;
  private final Method method;
  private final List<Parameter> parameters;

  /** A second mode, or empty. It follows from the data, and is kept to spare a second search. */
  private volatile double[] rival = new double[0];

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
    Modes modes = Modes.find(new SurveyPosterior(kernels, prepared), prepared.starts());
    rival = modes.rivalWithShare(NOTABLE_SHARE);
    if (method == Method.GIBBS) {
      return GibbsChain.sampler(
          kernels, prepared, modes.best(), (likelihood, part) -> update(kernels, likelihood, part));
    }
    return CollapsedSampler.create(
        context, () -> new SurveyPosterior(kernels, prepared), modes.best().point());
  }

  /** Warns of a second mode that lies outside the range of the draws. */
  @Override
  public List<String> review(Draws draws) {
    List<String> warnings = new ArrayList<>();
    double[] point = rival;
    double[] written = new double[point.length];
    if (point.length > 0) {
      prepared.coordinates().toWritten(point, written);
    }
    for (int j = 0; j < written.length && warnings.isEmpty(); j++) {
      int below = 0;
      for (double draw : draws.of(j)) {
        below += draw < written[j] ? 1 : 0;
      }
      if (Math.min(below, draws.size() - below) < draws.size() * NOTABLE_SHARE / 10) {
        warnings.add(
            Words.format(
                "The posterior has a second peak, near {} = {}, that the chains have missed, so"
                    + " the intervals are too narrow. A prior that rules out one of the two would"
                    + " settle it.",
                parameters.get(j).name(),
                Numbers.rounded(written[j], 3)));
      }
    }
    return warnings;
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
            Modes.find(likelihood, prepared.starts()).best().point(),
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
