package org.unseen.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.SurveyFixtures;

class GroupedModelTest {
  private static final int VISITS = 4;
  private static final int SITES_ON_A_ROUTE = 5;

  /** Counts on routes of five sites, in regions of three routes, by five observers. */
  private static SurveyData survey(int routes, double mean, double deviation, int most) {
    Rng rng = Rng.seeded(4);
    int sites = routes * SITES_ON_A_ROUTE;
    int[] counts = new int[sites * VISITS];
    double effect = 0;
    for (int site = 0; site < sites; site++) {
      effect = site % SITES_ON_A_ROUTE == 0 ? deviation * rng.normal() : effect;
      int animals = Variates.poisson(rng, mean * Math.exp(effect));
      for (int row = site * VISITS; row < (site + 1) * VISITS; row++) {
        counts[row] =
            row % 11 == 7
                ? SurveyData.MISSING
                : Math.min(most, Variates.binomial(rng, animals, 0.4 + 0.08 * (row % 5)));
      }
    }
    return SurveyData.builder("test", sites, VISITS)
        .siteCovariate(
            "x", Column.numbers(IntStream.range(0, sites).mapToDouble(SurveyFixtures::x).toArray()))
        .siteCovariate("route", labels(sites, site -> "R" + site / SITES_ON_A_ROUTE))
        .siteCovariate("region", labels(sites, site -> "G" + site / (3 * SITES_ON_A_ROUTE)))
        .siteCovariate("plot", labels(sites, site -> "P" + site % SITES_ON_A_ROUTE))
        .siteCovariate("land", labels(sites, site -> "wood"))
        .visitCovariate("observer", labels(counts.length, row -> "O" + row % 5))
        .build(counts);
  }

  private static Column labels(int rows, IntFunction<String> label) {
    return Column.factor(IntStream.range(0, rows).mapToObj(label).toArray(String[]::new));
  }

  private static FitOptions counts(String abundance, String detection) {
    return options(
        ModelKind.NMIXTURE, "abundance", abundance, "detection", detection, "method", "mle");
  }

  private static double byQuadrature(SurveyData survey, double mean, double p, double deviation) {
    double total = 0;
    for (int first = 0; first < survey.sites(); first += SITES_ON_A_ROUTE) {
      double integral = 0;
      for (double z = -6; z <= 6; z += 0.1) {
        double product = 0.1 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        for (int site = first; site < first + SITES_ON_A_ROUTE; site++) {
          product *= chance(survey, site, mean * Math.exp(deviation * z), p);
        }
        integral += product;
      }
      total += Math.log(integral);
    }
    return total;
  }

  private static double chance(SurveyData survey, int site, double mean, double p) {
    double sum = 0;
    double prior = Math.exp(-mean);
    for (int animals = 0; animals < 60; prior *= mean / ++animals) {
      double term = prior;
      for (int visit = 0; visit < VISITS; visit++) {
        int count = survey.count(0, site, visit);
        for (int k = 0; k < count; k++) {
          term *= (animals - k) * p / (k + 1) / (1 - p);
        }
        term *= count < 0 ? 1 : Math.pow(1 - p, animals);
      }
      sum += term;
    }
    return sum;
  }

  @Test
  void laplacesValueIsCloseToQuadrature() {
    SurveyData survey = survey(6, 5, 0.6, 99);
    FitResult fit = fit(survey, counts("~ (1 | route)", "~ 1"));
    double[] at = fit.optimum().point();
    assertThat(at[2]).isGreaterThan(0.2);
    assertThat(fit.optimum().logLikelihood())
        .isCloseTo(
            byQuadrature(survey, Math.exp(at[0]), 1 / (1 + Math.exp(-at[1])), at[2]), within(0.03));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "collapsed"})
  void gradientsMatchDifferencesInEveryFamily(String method) {
    SurveyData seen = survey(6, 1, 0.6, 1);
    Map<FitOptions, SurveyData> cases = new LinkedHashMap<>();
    cases.put(
        counts("~ s(x, k=4) + (1 | region/route)", "~ (1 | observer)")
            .with(Option.MIXTURE, "negbin"),
        survey(6, 3, 0.6, 99));
    cases.put(
        options(
            ModelKind.OCCUPANCY,
            "occupancy",
            "~ x + (1 | route) + (1 | plot)",
            "detection",
            "~ (1 | visit)",
            "link",
            "probit"),
        seen);
    cases.put(
        options(
            ModelKind.OCCUPANCY, "colonisation", "~ (1 | route)", "detection", "~ (1 | season)"),
        seen.split(new Seasons(Seasons.SEASON, List.of("a", "b"))));
    cases.forEach(
        (options, survey) -> {
          LogDensity density =
              Problem.of(survey, options.with(Option.METHOD, method))
                  .model()
                  .density(ScalarKernels.INSTANCE);
          Rng rng = Rng.seeded(1);
          double[] point = new double[density.dimension()];
          Arrays.setAll(point, i -> 0.2 + 0.5 * rng.uniform());
          double[] gradient = new double[point.length];
          density.value(point, gradient);
          for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += 1e-4;
            double rise = density.value(moved);
            moved[i] -= 2e-4;
            assertThat(gradient[i])
                .as("slope %d", i)
                .isCloseTo((rise - density.value(moved)) / 2e-4, within(2e-4));
          }
        });
  }

  @Test
  void aSpreadOfZeroIsSaidAndTheRestIsKept() {
    SurveyData unlike = survey(6, 5, 0.6, 99);
    int[] twice = unlike.counts();
    System.arraycopy(twice, 0, twice, twice.length / 2, twice.length / 2);
    SurveyData survey = unlike.withCounts(twice);
    FitResult grouped = fit(survey, counts("~ (1 | route) + (1 | region)", "~ 1"));
    FitResult plain = fit(survey, counts("~ (1 | route)", "~ 1"));
    Estimate spread = grouped.estimates().get("sd_abundance[region]");
    assertThat(spread.estimate()).isZero();
    assertThat(spread.upper()).isBetween(0.05, 1.5);
    assertThat(grouped.converged()).isTrue();
    assertThat(grouped.warnings())
        .anyMatch(warning -> warning.startsWith("sd_abundance[region] is 0"));
    for (String name : List.of("abundance_Intercept", "N_total", "abundance_route[R2]")) {
      assertThat(grouped.estimates().get(name).estimate())
          .isCloseTo(plain.estimates().get(name).estimate(), within(1e-3));
      assertThat(grouped.estimates().get(name).se())
          .isCloseTo(plain.estimates().get(name).se(), within(1e-3));
    }
  }

  @Test
  void bothMethodsAgreeOnTotalsEffectsAndPredictions() {
    SurveyData survey = survey(14, 4, 0.7, 99);
    FitOptions options = counts("~ x + (1 | route)", "~ 1");
    FitResult best = fit(survey, options);
    FitResult drawn =
        fit(
            survey,
            options
                .with(Option.METHOD, "collapsed")
                .with(Option.CHAINS, 1)
                .with(Option.WARMUP, 200)
                .with(Option.DRAWS, 4000));
    for (String name : List.of("abundance_x", "N_total", "abundance_route[R2]")) {
      Estimate posterior = PointEstimates.of(drawn).get(name);
      assertThat(best.estimates().get(name).estimate())
          .isCloseTo(posterior.estimate(), within(0.5 * posterior.se()));
      assertThat(best.estimates().get(name).se())
          .isCloseTo(posterior.se(), within(0.25 * posterior.se()));
    }
    SurveyData sites =
        SurveyData.builder("new", 2, 1)
            .siteCovariate("x", Column.numbers(new double[2]))
            .siteCovariate("route", labels(2, site -> site == 0 ? "R2" : "elsewhere"))
            .build(new int[2]);
    for (FitResult result : List.of(best, drawn)) {
      Forecaster.Predictions predicted =
          Forecaster.of(result)
              .predict(sites, List.of("abundance"), Execution.serial(ScalarKernels.INSTANCE));
      Intervals values = predicted.quantities().get(0).values();
      double spread = PointEstimates.of(result).get("sd_abundance[route]").estimate();
      // A route's level is better known than its effect, whose error the intercept's offsets.
      assertThat(Math.log(values.upper()[0] / values.lower()[0]) / 3.92)
          .isBetween(0.1, PointEstimates.of(result).get("abundance_route[R2]").se());
      assertThat(Math.log(values.upper()[1] / values.lower()[1]) / 3.92)
          .isBetween(0.95 * spread, 1.25 * spread);
      assertThat(predicted.warnings()).singleElement().asString().contains("In 1 row of 2, route");
    }
  }

  @Test
  void aSmoothBesideGroupsShrinksToItsLine() {
    SurveyData survey = survey(14, 4, 0.7, 99);
    FitResult curved = fit(survey, counts("~ s(x, k=5) + (1 | route)", "~ 1"));
    FitResult straight = fit(survey, counts("~ x + (1 | route)", "~ 1"));
    assertThat(curved.converged()).isTrue();
    assertThat(curved.optimum().smooths().get("abundance_s(x)")).isBetween(1.0, 2.5);
    assertThat(curved.estimates().get("sd_abundance[route]").estimate())
        .isCloseTo(straight.estimates().get("sd_abundance[route]").estimate(), within(0.03));
  }

  @Test
  void aRefitFromNearbyReachesTheMaximum() {
    Model model = Problem.of(survey(14, 4, 0.7, 99), counts("~ x + (1 | route)", "~ 1")).model();
    double[] best = model.maximise(ScalarKernels.INSTANCE).point();
    double[] start = Arrays.stream(best).map(value -> value + 0.2).toArray();
    start[3] = 0;
    double[] found = model.refit(ScalarKernels.INSTANCE, start);
    // The total is no part of a refit.
    found[4] = best[4];
    assertThat(found).containsExactly(best, within(0.01));
  }

  @Test
  void thousandsOfLevelsMayCrossIfEachMeetsItsNeighbours() {
    int width = 70;
    int size = width * width;
    long[] grid =
        IntStream.range(0, size)
            .boxed()
            .flatMapToLong(
                e ->
                    IntStream.of(e - width, e % width > 0 ? e - 1 : -1)
                        .filter(other -> other >= 0)
                        .mapToLong(other -> (long) e * size + other))
            .toArray();
    EffectPattern pattern = new EffectPattern(size, grid);
    assertThat(Arrays.stream(pattern.order).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
    // Row by row, the factor would have the grid's width in each column.
    assertThat(pattern.entries()).isLessThan(size * width / 3);
  }

  @Test
  void nestingNamesEachCombination() {
    assertThat(Problem.of(survey(6, 3, 0.6, 99), counts("~ (1 | region/plot)", "~ 1")).names())
        .contains(
            "sd_abundance[region]", "sd_abundance[region:plot]", "abundance_region:plot[G1:P4]");
  }

  @Test
  void stackedSeasonsAreAdvisedToGroupTheirSitesOnlyIfTheyDoNot() {
    SurveyData survey = survey(3, 3, 0.6, 99).split(new Seasons(Seasons.SEASON, List.of("a", "b")));
    assertThat(Problem.of(survey, counts("~ (1 | season)", "~ 1")).warnings())
        .anyMatch(warning -> warning.contains("Add (1 | site)"));
    assertThat(Problem.of(survey, counts("~ (1 | site)", "~ 1")).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      ~ (x | route) # Random slopes
      ~ (1 + x || route) # Random slopes
      ~ x + 1 | route # in its own brackets
      ~ (1 | land) # land has only one level
      ~ (1 | log(x)) # the group must be a column
      ~ x:(1 | route) # cannot be part of an interaction
      ~ (1 | observer) # has a value for each visit
      ~ route + (1 | route) # not both
      """)
  void whatIsNotServedIsRefusedByName(String formula, String message) {
    assertThatThrownBy(() -> Problem.of(survey(3, 3, 0.6, 99), counts(formula, "~ 1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void severalSpeciesAndOtherMethodsAreRefused() {
    SurveyData pair =
        SurveyData.builder("test", 2, 2)
            .speciesNames(List.of("a", "b"))
            .build(new int[] {1, 0, 0, 1, 1, 1, 0, 0});
    assertThatThrownBy(
            () -> Problem.of(pair, options(ModelKind.OCCUPANCY, "detection", "~ (1 | site)")))
        .hasMessageContaining("of one species");
    assertThatThrownBy(
            () ->
                Problem.of(
                    survey(3, 3, 0.6, 99),
                    counts("~ (1 | route)", "~ 1").with(Option.METHOD, "gibbs")))
        .hasMessageContaining("gibbs takes no random intercepts");
  }
}
