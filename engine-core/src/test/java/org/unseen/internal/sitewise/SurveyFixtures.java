package org.unseen.internal.sitewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.unseen.PosteriorSummary;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Surveys with a site covariate x and a visit covariate w, and what their tests share. */
public final class SurveyFixtures {
  private SurveyFixtures() {}

  /** Options from words such as "mixture", "negbin" or "prior", "size=gamma(2,1)". */
  public static FitOptions options(ModelKind kind, String... pairs) {
    FitOptions options = FitOptions.of(kind);
    for (int i = 0; i < pairs.length; i += 2) {
      options =
          pairs[i].equals("prior")
              ? options.withPrior(pairs[i + 1])
              : options.with(FitSetting.named(pairs[i]), pairs[i + 1]);
    }
    return options;
  }

  /** A survey of these counts, whose covariates are {@link #x} and {@link #w}. */
  public static SurveyData survey(int visits, int... counts) {
    double[] x = new double[counts.length / visits];
    double[] w = new double[counts.length];
    Arrays.setAll(x, SurveyFixtures::x);
    Arrays.setAll(w, SurveyFixtures::w);
    return SurveyData.builder("test", x.length, visits)
        .siteCovariate("x", Column.numbers(x))
        .visitCovariate("w", Column.numbers(w))
        .build(counts);
  }

  public static double x(int site) {
    return StrictMath.sin(1.7 * site + 1);
  }

  public static double w(int row) {
    return StrictMath.cos(2.3 * row);
  }

  /**
   * Zero-inflated negative binomial counts, with about a tenth of the visits missed. The first
   * count is never 0.
   *
   * @param mean the mean abundance at x = 0; 0 for detections and not counts
   */
  public static SurveyData simulate(
      long seed, int sites, int visits, double mean, double size, double psi, double p) {
    Rng rng = Rng.seeded(seed);
    int[] counts = new int[sites * visits];
    for (int site = 0; site < sites; site++) {
      int animals =
          mean == 0 ? 1 : Variates.negativeBinomial(rng, mean * Math.exp(0.4 * x(site)), size);
      animals = rng.uniform() < psi ? animals : 0;
      for (int row = site * visits; row < (site + 1) * visits; row++) {
        double chance = p / (p + (1 - p) * Math.exp(0.5 * w(row)));
        counts[row] =
            rng.uniform() < 0.1 && site > 2
                ? SurveyData.MISSING
                : Variates.binomial(rng, animals, chance);
      }
    }
    counts[0] = Math.max(1, counts[0]);
    return survey(visits, counts);
  }

  public static SurveyModel model(SurveyData survey, FitOptions options) {
    return (SurveyModel) Problem.of(survey, options).model();
  }

  public static FitResult fit(SurveyData survey, FitOptions options) {
    return Fitter.fit(Problem.of(survey, options), Execution.serial(ScalarKernels.INSTANCE));
  }

  /** Holds a density's gradient and information against differences of its value and gradient. */
  public static void assertDerivatives(LogDensity density, double[] point) {
    int size = point.length;
    double step = 1e-5;
    double[] gradient = new double[size];
    double[] information = new double[size * size];
    double value = density.value(point, gradient);
    assertThat(value).isFinite().isEqualTo(density.value(point));
    density.information(point, information);
    double scale =
        1 + Arrays.stream(information).map(Math::abs).max().orElseThrow() + Math.abs(value);
    for (int i = 0; i < size; i++) {
      double[] moved = point.clone();
      double[] above = new double[size];
      double[] below = new double[size];
      moved[i] = point[i] + step;
      double rise = density.value(moved, above);
      moved[i] = point[i] - step;
      rise -= density.value(moved, below);
      assertThat(gradient[i]).as("slope %d", i).isCloseTo(rise / (2 * step), within(1e-6 * scale));
      for (int j = 0; j < size; j++) {
        assertThat(information[i * size + j])
            .as("information %d, %d", i, j)
            .isCloseTo((below[j] - above[j]) / (2 * step), within(1e-5 * scale));
      }
    }
  }

  /** Requires the two samplers' means to agree within 4.5 standard errors, and their spreads. */
  public static void assertSamplersAgree(SurveyData survey, FitOptions options) {
    FitOptions one = options.with(Option.CHAINS, 2).with(Option.DRAWS, 2500);
    var collapsed = fit(survey, one).posterior().summaries();
    var gibbs =
        fit(survey, one.with(Option.METHOD, "gibbs").with(Option.THIN, 3)).posterior().summaries();
    assertThat(gibbs.keySet()).containsExactlyElementsOf(collapsed.keySet());
    collapsed.forEach(
        (name, expected) -> {
          PosteriorSummary actual = gibbs.get(name);
          double error = Math.hypot(actual.mcse(), expected.mcse());
          assertThat(error).as("the error of %s", name).isLessThan(0.1 * expected.sd());
          assertThat(actual.mean()).as(name).isCloseTo(expected.mean(), within(4.5 * error));
          assertThat(actual.sd() / expected.sd()).as("the spread of %s", name).isBetween(0.8, 1.25);
        });
  }
}
