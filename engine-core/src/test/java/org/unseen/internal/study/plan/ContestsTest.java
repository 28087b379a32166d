package org.unseen.internal.study.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.Difference;
import org.unseen.internal.study.measure.Performance;

/** Derived quantities, tests, selection and paired differences, through whole studies. */
class ContestsTest {
  private static final String COUNTS =
      """
      model = "nmixture"
      replicates = 300
      design = { sites = 40, visits = 3 }
      covariates.x = { per = "site", from = "normal(5,1)" }
      covariates.z = { per = "site", from = "normal(0,1)" }
      truth = { abundance_Intercept = 1, detection_Intercept = 0.5 }
      options.method = "mle"
      """;

  private static String pair(String larger, String smaller) {
    return "[[fit]]\nname = 'small'\n"
        + smaller
        + "\n[[fit]]\nname = 'large'\n"
        + larger
        + "\n[[test]]\nname = 'gain'\nfit = 'large'\nnull = 'small'\n";
  }

  @Test
  void aTestHasItsSizeAndAicPrefersTheLargerModelAsTheoryHasIt() {
    ScenarioSummary summary =
        Studies.summarise(
            Studies.parse("select = 'aic'\n" + COUNTS + pair("abundance = '~ x + z'", "")), 0);
    assertThat(summary.fits().get(1).performance().get("gain").power().value())
        .isCloseTo(0.05, within(0.035));
    // Chi-squared with two degrees of freedom passes 4 with the chance exp(-2).
    List<Comparisons.Standing> standings = summary.comparisons().standings();
    assertThat(standings.get(1).share().value()).isCloseTo(Math.exp(-2), within(0.055));
    assertThat(standings.get(0).selected() + standings.get(1).selected()).isEqualTo(300);
    assertThat(summary.fits().get(1).performance()).doesNotContainKey("aic");
  }

  @Test
  void aMaximumOnABoundaryIsTestedAgainstTheMixture() {
    Performance gain =
        Studies.run(COUNTS.replace("300", "60") + pair("mixture = 'negbin'", ""))
            .get(1)
            .performance()
            .get("gain");
    assertThat(gain.failed()).isZero();
    assertThat(gain.power().value()).isLessThan(0.15);
    assertThat(RatioTest.tail(2.705543, 1, 1)).isCloseTo(0.05, within(1e-6));
    assertThat(RatioTest.tail(5.138381, 2, 1)).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void nestingIsOfModelsAndNotOfTheirSpelling() {
    for (String nested :
        List.of(
            pair("abundance = '~ poly(x, 2)'", "abundance = '~ scale(x)'"),
            pair("abundance = '~ x + z'", "abundance = '~ I(x + z)'"),
            pair("abundance = '~ z'", "abundance = '~ offset(z)'"),
            pair("occupancy = '~ 1'", ""))) {
      assertThat(Studies.parse(COUNTS + nested).scenarios().get(0).experiment().parameters(1))
          .contains("gain");
    }
  }

  @Test
  void whatCannotBeComparedIsRefusedByKeyAndLine() {
    Map.of(
            pair("abundance = '~ x + I(x^2)'", "abundance = '~ z'"),
            "line 17: null: the fit 'small' is not nested in 'large'",
            pair("", "abundance = '~ z'"),
            "line 17: null:",
            pair("", ""),
            "no fewer parameters",
            pair("abundance = '~ x + z'", "mixture = 'negbin'"),
            "only the null has size",
            pair("abundance = '~ x + z'\nnaive = true", ""),
            "different observations",
            pair("method = 'collapsed'", ""),
            "line 16: fit: a likelihood-ratio test needs fits by maximum likelihood",
            pair("abundance = '~ s(x)'", ""),
            "penalised",
            "select = 'loo'\n" + pair("abundance = '~ x'", ""),
            "line 8: select: the fit 'small' has no LOO",
            "[derived]\nmean = 'exp(abundance_intercept)'",
            "line 9: mean: no fit has a parameter 'abundance_intercept'",
            "[derived]\nmean = 'exp(abundance_Intercept'",
            "line 9: mean: Cannot read")
        .forEach(
            (extra, message) ->
                assertThatThrownBy(() -> Studies.parse(COUNTS + extra))
                    .hasMessageContaining(message));
  }

  @Test
  void aMaximumAtFullOccupancyIsInTheBiasOfPsi() {
    Map<String, Performance> found =
        Studies.run(
                """
        model = "occupancy"
        replicates = 600
        design = { sites = 20, visits = 2 }
        truth = { occupancy_Intercept = 0, detection_Intercept = -0.8472979, odds = 3 }
        derived = { psi = "plogis(occupancy_Intercept)", odds = "psi / (1 - psi)", percent = "100 * psi" }
        options.method = "mle"
        """)
            .get(0)
            .performance();
    // The exact bias, by enumeration, is 0.1796.
    assertThat(found.get("psi").bias().value()).isCloseTo(0.1796, within(0.04));
    assertThat(found.get("psi").failed()).isLessThan(5);
    assertThat(found.get("occupancy_Intercept").failed()).isGreaterThan(150);
    assertThat(List.of(found.get("percent").truth(), found.get("odds").truth()))
        .containsExactly(50.0, 3.0);
  }

  @Test
  void anInterceptMayBeGivenOnItsNaturalScale() {
    String natural =
        COUNTS
            .replace(
                "abundance_Intercept = 1",
                "abundance_Intercept = { vary = [2, 5], scale = 'natural' }")
            .replace(
                "detection_Intercept = 0.5",
                "detection_Intercept = { from = 'uniform(0.6,0.7)', scale = 'natural' }");
    Truth truth = Studies.parse(natural).scenarios().get(1).specimen(1).truth();
    assertThat(truth.get("abundance_Intercept")).isCloseTo(Math.log(5), within(1e-12));
    assertThat(truth.get("detection_Intercept")).isBetween(Math.log(6.0 / 4), Math.log(7.0 / 3));
    assertThatThrownBy(() -> Studies.parse(natural.replace("[2, 5]", "[0, 5]")))
        .hasMessageContaining("line 6: abundance_Intercept is at the very end");
    assertThatThrownBy(() -> Studies.parse(natural.replace("uniform", "normal")))
        .hasMessageContaining("from 0 to 1");
  }

  @Test
  void pairedDifferencesFollowFromTheRecords() {
    Study study =
        Studies.parse(
            COUNTS.replace("300", "40")
                + """
        derived = { mean = "exp(abundance_Intercept)", p = "plogis(detection_Intercept)" }
        fit = [{ name = "full" }, { name = "naive", naive = true }]
        """);
    double[][] errors = new double[2][40];
    for (int i = 0; i < 40; i++) {
      for (int fit = 0; fit < 2; fit++) {
        errors[fit][i] =
            study
                    .scenarios()
                    .get(0)
                    .run(i + 1, ScalarKernels.INSTANCE)
                    .fits()
                    .get(fit)
                    .results()
                    .get(0)
                    .estimate()
                    .estimate()
                - 1;
      }
    }
    List<Comparisons.Paired> all = Studies.summarise(study, 0).comparisons().differences();
    assertThat(all)
        .extracting(Comparisons.Paired::parameter)
        .containsExactly("abundance_Intercept", "N_total", "mean");
    double[] rmse =
        Stream.of(errors)
            .mapToDouble(one -> Math.sqrt(DoubleStream.of(one).map(e -> e * e).sum() / 40))
            .toArray();
    double[] gaps = IntStream.range(0, 40).mapToDouble(i -> errors[1][i] - errors[0][i]).toArray();
    double[] influences =
        IntStream.range(0, 40)
            .mapToDouble(
                i ->
                    (errors[1][i] * errors[1][i] / rmse[1] - errors[0][i] * errors[0][i] / rmse[0])
                        / 2)
            .toArray();
    Difference found = all.get(0).difference();
    assertThat(
            new double[] {
              found.bias().value(), found.bias().mcse(), found.rmse().value(), found.rmse().mcse()
            })
        .containsExactly(
            new double[] {
              DoubleStream.of(gaps).sum() / 40, error(gaps), rmse[1] - rmse[0], error(influences)
            },
            within(1e-10));
  }

  private static double error(double[] values) {
    double mean = DoubleStream.of(values).sum() / values.length;
    return Math.sqrt(
        DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).sum()
            / (values.length - 1)
            / values.length);
  }

  @Test
  void aCheckRejectsABrokenAssumptionAndLooRanksBayesianFits() {
    ScenarioSummary summary =
        Studies.summarise(
            Studies.parse(
                COUNTS.replace("300", "6").replace("mle", "collapsed")
                    + """
        select = "loo"
        violations.overdispersion = 1.2
        options.chains = 1
        options.draws = 200
        fit = [{ check = true }, { mixture = "negbin" }]
        """),
            0);
    assertThat(summary.fits().get(0).performance().get("goodness_of_fit").power().value())
        .isGreaterThan(0.8);
    assertThat(summary.comparisons().standings().get(1).selected()).isEqualTo(6);
  }
}
