package org.unseen.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.unseen.Backend;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.Mixture;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.GroupFits;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.reading.Subsets;
import org.unseen.internal.text.Numbers;

/**
 * A model, its data and its options, which are those of {@code unseen fit}. Immutable: each setter
 * returns a new analysis. A value that cannot be used is refused with an {@link InputException}.
 */
public final class Analysis {
  private final Survey survey;
  private final FitOptions options;
  private final Backend backend;
  private final int threads;

  Analysis(ModelKind kind, Survey survey) {
    this(survey, FitOptions.of(kind), Backend.AUTO, Runtime.getRuntime().availableProcessors());
  }

  private Analysis(Survey survey, FitOptions options, Backend backend, int threads) {
    this.survey = survey;
    this.options = options;
    this.backend = backend;
    this.threads = threads;
  }

  /** The formula for log abundance, such as {@code "~ forest"}. */
  public Analysis abundance(String formula) {
    return with(Part.ABUNDANCE, formula);
  }

  /** The formula for occupancy. It makes an N-mixture zero-inflated. */
  public Analysis occupancy(String formula) {
    return with(Part.OCCUPANCY, formula);
  }

  /** The formula for the chance that an empty site is colonised. It makes seasons dynamic. */
  public Analysis colonisation(String formula) {
    return with(Part.COLONISATION, formula);
  }

  /** The formula for the chance that an occupied site is lost. It makes seasons dynamic. */
  public Analysis extinction(String formula) {
    return with(Part.EXTINCTION, formula);
  }

  /** The formula for the chance that a sample from an occupied site holds the species. */
  public Analysis availability(String formula) {
    return with(Part.AVAILABILITY, formula);
  }

  /** The formula for a marked animal's chance of surviving one unit of time. */
  public Analysis survival(String formula) {
    return with(Part.SURVIVAL, formula);
  }

  /** The time from each occasion to the next, for survival. */
  public Analysis intervals(double... lengths) {
    return with(
        Option.INTERVALS,
        Arrays.stream(lengths).mapToObj(Numbers::exact).collect(Collectors.joining(",")));
  }

  /** The formula for detection. */
  public Analysis detection(String formula) {
    return with(Part.DETECTION, formula);
  }

  /** The distribution of abundance. */
  public Analysis mixture(Mixture mixture) {
    return with(Option.MIXTURE, mixture.name());
  }

  /** The link for occupancy and detection. */
  public Analysis link(Link link) {
    return with(Option.LINK, link.name());
  }

  /** Whether species' occupancy and detection intercepts are correlated. */
  public Analysis correlated(boolean correlated) {
    return with(Option.CORRELATED, correlated);
  }

  /** Whether each species' presence depends on the others'. */
  public Analysis interactions(boolean interactions) {
    return with(Option.INTERACTIONS, interactions);
  }

  /** With {@link #interactions}, the formula for each pair's log odds ratio. */
  public Analysis interaction(String formula) {
    return with(Part.INTERACTION, formula);
  }

  /**
   * Whether to ignore detection, and regress whether each site had a detection, or its largest
   * count. For richness and captures, N is then the number seen.
   */
  public Analysis naive(boolean naive) {
    return with(Option.NAIVE, naive);
  }

  /**
   * Also reports a function of the parameters under this name, as in {@code derive("psi",
   * "plogis(occupancy_Intercept)")}.
   */
  public Analysis derive(String name, String expression) {
    return new Analysis(survey, options.withDerived(name, expression), backend, threads);
  }

  /** Fits these species only. */
  public Analysis species(String... names) {
    return with(Option.SPECIES, String.join(",", names));
  }

  /** The number of visits to each site of a species matrix. */
  public Analysis visits(int visits) {
    return with(Option.VISITS, visits);
  }

  /** The upper bound on the number of species. */
  public Analysis maxSpecies(int bound) {
    return with(Option.MAX_SPECIES, bound);
  }

  /** How the chance of capture varies. */
  public Analysis model(CaptureModel model) {
    return with(Option.MODEL, model.name());
  }

  /** The upper bound on the size of the population. */
  public Analysis maxAnimals(int bound) {
    return with(Option.MAX_ANIMALS, bound);
  }

  /** How to fit. */
  public Analysis method(Method method) {
    return with(Option.METHOD, method.name());
  }

  /** The number of chains. */
  public Analysis chains(int chains) {
    return with(Option.CHAINS, chains);
  }

  /** The number of warm-up iterations. */
  public Analysis warmup(int iterations) {
    return with(Option.WARMUP, iterations);
  }

  /** The number of draws kept from each chain. */
  public Analysis draws(int draws) {
    return with(Option.DRAWS, draws);
  }

  /** Samples until every parameter's bulk effective sample size reaches this. */
  public Analysis ess(int size) {
    return with(Option.ESS, size);
  }

  /** The number of iterations for each kept draw. */
  public Analysis thin(int iterations) {
    return with(Option.THIN, iterations);
  }

  /** The seed. The same seed gives the same bits. */
  public Analysis seed(long seed) {
    return with(Option.SEED, seed);
  }

  /** A prior on a parameter or a group, as in {@code prior("detection", "normal(0,2)")}. */
  public Analysis prior(String name, String distribution) {
    return new Analysis(survey, options.withPrior(name, distribution), backend, threads);
  }

  /**
   * Any option that shapes the fit, by its command-line name: {@code option("sampler", "nuts")}.
   */
  public Analysis option(String name, String value) {
    return with(FitSetting.named(name), value);
  }

  /** The kernels to use. Results do not depend on them. */
  public Analysis backend(Backend choice) {
    return new Analysis(survey, options, choice, threads);
  }

  /** The number of threads. Results do not depend on it. */
  public Analysis threads(int count) {
    return new Analysis(survey, options, backend, count);
  }

  /**
   * Fits the model.
   *
   * @throws InputException if the data and options do not make a model
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Fit fit() {
    Problem problem = Problem.of(survey.data(), options);
    try (Execution execution = Executions.of(backend, threads)) {
      return new Fit(Fitter.fit(problem, execution), backend, threads);
    }
  }

  /**
   * Fits the model separately, and in parallel, for each value of a covariate, or for each species
   * if the name is "species".
   *
   * @return the fits, in the natural order of the values
   * @throws InputException if any group's data and the options do not make a model
   */
  public Map<String, Fit> fitBy(String name) {
    Dataset data = survey.data();
    Map<String, Supplier<Dataset>> groups =
        name.equals("species") && data instanceof SurveyData community && community.species() > 1
            ? Subsets.bySpecies(community)
            : Subsets.byCovariate(data, name);
    try (Execution execution = Executions.of(backend, threads)) {
      GroupFits<Fit> fits =
          GroupFits.of(
              groups, options, execution, (group, fit, serial) -> new Fit(fit, backend, threads));
      for (Map.Entry<String, String> refusal : fits.refusals().entrySet()) {
        throw new InputException(
            "{} {} has no fit. {}", name, refusal.getKey(), refusal.getValue());
      }
      return Collections.unmodifiableMap(fits.results());
    }
  }

  private Analysis with(FitSetting option, Object value) {
    return new Analysis(survey, options.with(option, value.toString()), backend, threads);
  }
}
