package org.unseen.internal.naive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/**
 * A regression on whether each site had a detection, or on its largest count. It is the family's
 * own model of one visit on which nothing is missed, and so takes every formula, mixture and
 * method.
 */
public final class NaiveModel implements Model {
  /** A chance of 1 - 1e-13 on the logit scale. */
  private static final String CERTAIN = "~ 0 + offset(30)";

  /** A total with a larger error takes in seasons that were not surveyed. */
  private static final double ROUNDING = 0.01;

  private final Model base;
  private final FitOptions options;

  private NaiveModel(Model base, FitOptions options) {
    this.base = base;
    this.options = options;
  }

  /** The priors for which a naive fit has a use, so that it can stand beside a full one. */
  public static FitOptions withoutIdlePriors(FitOptions options) {
    return options.withoutPriors(
        name ->
            options.isTally()
                || name.contains(Part.DETECTION.key())
                || name.contains(Part.AVAILABILITY.key()));
  }

  /** Samples are one more way to miss a species, so a naive fit takes a site's together. */
  public static Dataset pooled(Dataset data) {
    return data instanceof SurveyData survey && survey.seasons().areSeveral(Seasons.SAMPLE)
        ? survey.pooled()
        : data;
  }

  /** Prepares the naive counterpart of what the family would fit. */
  public static Model prepare(Family family, Dataset data, FitOptions options, Priors priors) {
    if (options.isTally()) {
      return new Tally(data);
    }
    if (options.kind() == ModelKind.SURVIVAL) {
      options.refuse("the survival model", Option.NAIVE);
    }
    if (!(data instanceof SurveyData survey)
        || !options.kind().takes(Part.DETECTION)
        || (survey.species() > 1 && options.kind() == ModelKind.OCCUPANCY)) {
      throw new InputException(
          "{}: --naive needs the visits of one species. In a table of several, choose one with --species.",
          data.source());
    }
    return new NaiveModel(
        family.prepare(
            largest(survey, options),
            options.without(Part.AVAILABILITY).with(Part.DETECTION, CERTAIN),
            priors),
        options);
  }

  /** The survey with only the first visit made in each season, which holds the largest count. */
  private static SurveyData largest(SurveyData given, FitOptions options) {
    SurveyData survey = (SurveyData) pooled(given);
    int most = options.kind() == ModelKind.OCCUPANCY ? 1 : Integer.MAX_VALUE;
    int visits = survey.shape().visitsPerSeason();
    int[] counts = survey.counts();
    for (int start = 0; start < counts.length; start += visits) {
      int kept = -1;
      for (int cell = start; cell < start + visits; cell++) {
        int count = Math.min(most, counts[cell]);
        if (count != SurveyData.MISSING) {
          kept = kept < 0 ? cell : kept;
          counts[cell] = SurveyData.MISSING;
          counts[kept] = Math.max(counts[kept], count);
        }
      }
    }
    return survey.withCounts(counts);
  }

  @Override
  public Dataset response(Dataset data) {
    return largest((SurveyData) data, options);
  }

  @Override
  public String title() {
    return base.title() + ", naive: detection is ignored";
  }

  @Override
  public List<Parameter> parameters() {
    return base.parameters();
  }

  @Override
  public Map<String, Object> facts() {
    return base.facts();
  }

  @Override
  public List<String> notes() {
    return base.notes();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(base.warnings());
    if (options.has(Part.DETECTION)) {
      warnings.add("--naive ignores detection, and so --detection too.");
    }
    return warnings;
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    return base.sampler(context);
  }

  /** A total is just what was seen. Its error is rounding, which would widen it by a whole unit. */
  @Override
  public Optimum maximise(Kernels kernels) {
    Optimum fit = base.maximise(kernels);
    List<Estimate> estimates = new ArrayList<>(fit.estimates());
    for (int i = 0; i < estimates.size(); i++) {
      if (parameters().get(i).role() == Parameter.Role.TOTAL
          && !(estimates.get(i).se() > ROUNDING)) {
        double seen = Math.rint(fit.point()[i]);
        estimates.set(i, new Estimate(seen, 0, seen, seen));
      }
    }
    return fit.withEstimates(estimates);
  }

  @Override
  public @Nullable LogDensity density(Kernels kernels) {
    return base.density(kernels);
  }

  @Override
  public double[] refit(Kernels kernels, double[] simulatedAt) {
    return base.refit(kernels, simulatedAt);
  }

  @Override
  public List<String> review(Draws draws) {
    return base.review(draws);
  }

  @Override
  public List<Surface> surfaces() {
    return base.surfaces().stream().filter(surface -> surface.part() != Part.DETECTION).toList();
  }

  @Override
  public @Nullable SiteStates siteStates(Kernels kernels) {
    return base.siteStates(kernels);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    Pointwise sites = base.pointwise(kernels);
    return new Pointwise() {
      @Override
      public String unit() {
        return sites.unit();
      }

      @Override
      public int units() {
        return sites.units();
      }

      @Override
      public void logLikelihood(double[] parameters, double[] byUnit) {
        sites.logLikelihood(parameters, byUnit);
      }

      @Override
      public Dataset replicate(double[] parameters, Rng rng) {
        return sites.replicate(parameters, rng);
      }

      @Override
      public Misfit misfit(double[] parameters, Dataset data) {
        return sites.misfit(parameters, response(data));
      }

      @Override
      public @Nullable String obstacle() {
        return sites.obstacle() == null ? null : "a naive fit has one observation at each site";
      }
    };
  }
}
