package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Method;
import org.unseen.internal.groups.GroupedModel;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PeerPenalties;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;

/** A model of one species whose smooths are penalised, or which is fitted by EM. */
public final class AdditiveModel implements Model {
  private final SurveyModel base;
  private final Method method;
  private final List<Curves> smooths;
  private final List<Prior> deviationPriors = new ArrayList<>();
  private final List<Parameter> parameters;

  private AdditiveModel(SurveyModel base, Method method, Priors priors) {
    this.base = base;
    this.method = method;
    smooths = Curves.of(base.prepared().coordinates());
    List<Parameter> all = new ArrayList<>(base.parameters());
    for (Curves curves : smooths) {
      if (method.isBayesian()) {
        String name = "sd_" + curves.name();
        deviationPriors.add(priors.of(name, SmoothSampler.DEVIATION_PRIOR, "sd"));
        all.add(all.size() - base.prepared().outcomes().size(), Parameter.main(name));
      }
    }
    parameters = List.copyOf(all);
  }

  /** The model itself, unless the options hold a smooth or a random intercept, or ask for EM. */
  public static Model around(SurveyModel base, FitOptions options, Priors priors) {
    if (!base.prepared().regression().groups().isEmpty()) {
      return new GroupedModel(base, options.method(), priors, SmoothSampler.DEVIATION_PRIOR);
    }
    if (options.hasSmooth() && options.method() == Method.GIBBS) {
      throw new InputException(
          "--method gibbs takes no smooth terms. Use --method collapsed for their posterior, or"
              + " --method mle.");
    }
    if (options.method() == Method.EM && !(base instanceof EmFitted)) {
      throw new InputException("--method em does not apply to this model. Use collapsed or mle.");
    }
    boolean needed = options.hasSmooth() || options.method() == Method.EM;
    return needed ? new AdditiveModel(base, options.method(), priors) : base;
  }

  SurveyModel base() {
    return base;
  }

  PreparedSurvey prepared() {
    return base.prepared();
  }

  @Override
  public String title() {
    return base.title();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public List<String> notes() {
    return base.notes();
  }

  @Override
  public List<String> warnings() {
    return base.warnings();
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    return SmoothSampler.create(context, base, smooths, deviationPriors);
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    LogDensity likelihood = base.likelihood(kernels);
    Climber climber =
        method == Method.EM && base instanceof EmFitted model
            ? model.emClimber(kernels, likelihood)
            : Climber.newton(likelihood);
    Optimum fit = new PenalisedFit(kernels, base, smooths, likelihood).by(climber);
    return base.finish(fit, kernels, base.outcomes(kernels));
  }

  @Override
  public List<String> review(Draws draws) {
    List<String> warnings = new ArrayList<>(base.review(draws));
    Laplace typical = atMeanDeviations(draws);
    if (!Double.isNaN(typical.value())) {
      warnings.addAll(PenalisedFit.coarseness(typical, "More sites would help."));
    }
    return warnings;
  }

  private Laplace atMeanDeviations(Draws draws) {
    int first = parameters.size() - prepared().outcomes().size() - smooths.size();
    double[] logs = new double[smooths.size()];
    Arrays.setAll(
        logs,
        k ->
            Portable.log(Arrays.stream(draws.of(first + k)).reduce(0, Double::sum) / draws.size()));
    SurveyPosterior posterior = base.density(ScalarKernels.INSTANCE);
    Penalty penalty = Penalty.ofDeviations(posterior.dimension(), smooths, logs);
    return new Laplace(
        smooths, penalty, Climber.newton(posterior).peaks(penalty, prepared().search()).best());
  }

  @Override
  public List<Surface> surfaces() {
    return base.surfaces();
  }

  @Override
  public @Nullable SiteStates siteStates(Kernels kernels) {
    return base.siteStates(kernels);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    Coordinates coordinates = prepared().coordinates();
    return new PeerPenalties(
            PeerPenalties.Shared.ofSmooths(coordinates, coordinates.dimension(), deviationPriors),
            draws)
        .addTo(base.program(peer, draws), peer, parameters);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return base.pointwise(kernels);
  }
}
