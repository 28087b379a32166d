package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.circuit.CircuitBatches;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Lazy;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.regression.PriorLeaning;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.HandedOn;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.text.Words;

/** What every model of one species' survey does in the same way, whatever its likelihood. */
public abstract class SurveyModel implements Model {

  private final PreparedSurvey prepared;

  private final List<Parameter> parameters;
  private final Lazy<Optional<SharedSurvey>> distinct =
      new Lazy<>(() -> Optional.ofNullable(findDistinct()));
  private final Lazy<Optional<Shortcut>> shortcut =
      new Lazy<>(() -> Optional.ofNullable(findShortcut()));

  protected SurveyModel(PreparedSurvey prepared) {
    this.prepared = prepared;

    List<Parameter> all = prepared.coordinates().parameters();
    for (Outcomes.Outcome outcome : prepared.outcomes()) {
      all.add(outcome.parameter());
    }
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
    if (!hasRepeatedVisits() && prepared.designs().detection().columns() > 0) {
      Seasons seasons = prepared.designs().whole().seasons();
      warnings.add(
          Words.format(
              "No site has two usable visits{}, so only the formulas and the priors tell detection apart"
                  + " from what there was to detect.",
              seasons.count() > 1 ? " in one " + seasons.noun() : ""));
    }
    return warnings;
  }

  private boolean hasRepeatedVisits() {
    if (prepared.survey().seasons().count() == 1) {
      return prepared.designs().totals().mostVisits() > 1;
    }
    return prepared.regression().blocks().stream()
        .anyMatch(block -> block.visits() > block.seasons());
  }

  @Override
  public final SurveyPosterior density(Kernels kernels) {
    return new SurveyPosterior(kernels, prepared, shared());
  }

  /** Cuts the survey down to its distinct sites, if the family allows that and it saves work. */
  protected @Nullable SharedSurvey findDistinct() {
    return SharedSurvey.of(prepared, layout -> prepared.regression().likelihoods());
  }

  public final @Nullable SharedSurvey distinct() {
    return distinct.get().orElse(null);
  }

  /** Looks for the shortest way to the likelihood. */
  protected @Nullable Shortcut findShortcut() {
    return distinct();
  }

  private @Nullable Shortcut shared() {
    return shortcut.get().orElse(null);
  }

  /** A workspace for the log-likelihood alone, without the sites' states. */
  public final LogDensity likelihood(Kernels kernels) {
    Shortcut shared = shared();
    return shared == null
        ? new SurveyLikelihood(kernels, prepared.regression())
        : shared.likelihood(kernels);
  }

  @Override
  public final Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    SurveyPosterior searched = density(kernels);
    PeakMixture peaks = new PeakMixture(Peaks.find(searched, prepared.search()));
    Sampler sampler = sampler(context, new HandedOn<>(searched, () -> density(kernels)), peaks);
    return prepared.coordinates().reporting().reviewed(sampler, peaks);
  }

  /**
   * The sampler that starts from the posterior's peaks. A family with a Gibbs sampler offers it
   * here.
   */
  protected Sampler sampler(
      SamplerContext context, Supplier<SurveyPosterior> densities, PeakMixture peaks) {
    return CollapsedSampler.create(context, densities, batches(context.kernels()), peaks);
  }

  @Override
  public final BatchTarget.Factory batches(Kernels kernels) {
    return new CircuitBatches(
        gates -> write(new SurveyCircuit(gates, prepared)),
        wiring -> new SurveyBatch(kernels, prepared, wiring));
  }

  /** Writes the likelihood on a circuit, and has it report every outcome. */
  protected abstract void write(SurveyCircuit circuit);

  @Override
  public Optimum maximise(Kernels kernels) {
    Optimum fit =
        MaximumLikelihood.fit(
            likelihood(kernels),
            density(kernels),
            prepared.search(),
            prepared.coordinates().reporting(),
            prepared.usableSites());
    return finish(fit, kernels, outcomes(kernels));
  }

  /** A workspace for the outcomes' means and variances. */
  public final Outcomes outcomes(Kernels kernels) {
    Shortcut shared = shared();
    Outcomes own = shared == null ? null : shared.outcomes(kernels);
    return own == null
        ? prepared
            .outcomeWorkspaces()
            .create(kernels, prepared, new SurveyLikelihood(kernels, prepared.regression()))
        : own;
  }

  /** Adds the outcomes, and any warnings of the family's own, to a fit of the other parameters. */
  public Optimum finish(Optimum fit, Kernels kernels, Outcomes outcomes) {
    return OutcomeEstimate.append(fit, prepared, outcomes);
  }

  @Override
  public final double[] refit(Kernels kernels, double[] simulatedAt) {
    Newton.Result maximum =
        Newton.maximise(likelihood(kernels), prepared.coordinates().toWorking(simulatedAt));
    if (!maximum.converged()) {
      return maximise(kernels).point();
    }
    double[] row = new double[parameters.size()];
    prepared.coordinates().toWritten(maximum.point(), row);
    return row;
  }

  @Override
  public final List<Surface> surfaces() {
    List<Surface> surfaces = new ArrayList<>();
    for (Surface surface : prepared.coordinates().surfaces()) {
      surfaces.add(surface.along(prepared.designs().inWhole(surface.axis())));
    }
    return surfaces;
  }

  @Override
  public @Nullable SiteStates siteStates(Kernels kernels) {
    return new SurveyStates(kernels, this);
  }

  /** Draws from the model alone the states of a site that has no usable visit. */
  protected abstract void drawUnvisited(double[] parameters, int site, Rng rng, double[][] states);

  @Override
  public List<String> review(Draws draws) {
    // Smooths put their deviations before the outcomes, so those are found from the row's end.
    int shift = draws.parameters() - parameters.size();
    List<String> warnings = List.of();
    for (int j = 0; j < parameters.size() && warnings.isEmpty(); j++) {
      Parameter parameter = parameters.get(j);
      if (parameter.role() == Parameter.Role.TOTAL) {
        warnings =
            PriorLeaning.review(
                parameter.name(), j + shift, draws, prepared.coordinates()::strains);
      }
    }
    return warnings;
  }
}
