package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.Interval;
import org.unseen.Method;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

class AfterTheFitTest {
  private static final int[][] HISTORIES = {
    {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1},
    {1, 1, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 1}
  };

  private static Analysis quick(Analysis analysis) {
    return analysis.backend(Backend.SCALAR).threads(1);
  }

  private static double[] covariate(int sites, double unit) {
    return IntStream.range(0, sites).mapToDouble(site -> unit * (site % 20 - 9.5) / 6).toArray();
  }

  /**
   * Counts whose log abundance rises with {@link #covariate}, with noise in the detection logit.
   */
  private static int[][] counts(long seed, int sites, double occupancy, double noise) {
    Rng rng = Rng.seeded(seed);
    double[] x = covariate(sites, 1);
    int[][] counts = new int[sites][4];
    for (int site = 0; site < sites; site++) {
      int animals =
          rng.uniform() < occupancy
              ? (int) Variates.poisson(rng, Math.exp(1.2 + 0.4 * x[site]))
              : 0;
      Arrays.setAll(
          counts[site],
          visit -> Variates.binomial(rng, animals, logistic(0.3 + noise * rng.normal())));
    }
    return counts;
  }

  private static Analysis nmixture(int[][] counts, double unit) {
    return quick(
            Unseen.nmixture(
                Survey.ofCounts(counts).withSiteCovariate("x", covariate(counts.length, unit))))
        .abundance("~ x");
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  @Test
  void looMatchesLeavingEachSiteOutByQuadrature() {
    double evidence = 0;
    double[] without = new double[HISTORIES.length];
    for (double a = -6; a <= 6; a += 0.05) {
      for (double b = -6; b <= 6; b += 0.05) {
        double[] sites = new double[HISTORIES.length];
        double joint = Math.exp(-(a * a + b * b) / 2);
        for (int i = 0; i < sites.length; i++) {
          int seen = Arrays.stream(HISTORIES[i]).sum();
          sites[i] =
              logistic(a) * Math.pow(logistic(b), seen) * Math.pow(logistic(-b), 3 - seen)
                  + (seen == 0 ? logistic(-a) : 0);
          joint *= sites[i];
        }
        evidence += joint;
        for (int i = 0; i < sites.length; i++) {
          without[i] += joint / sites[i];
        }
      }
    }
    double exact =
        HISTORIES.length * Math.log(evidence) - Arrays.stream(without).map(Math::log).sum();
    FitChecks checks =
        quick(Unseen.occupancy(Survey.ofCounts(HISTORIES)))
            .prior("occupancy", "normal(0,1)")
            .prior("detection", "normal(0,1)")
            .fit()
            .check(10);
    assertThat(checks.loo().elpd()).isCloseTo(exact, within(0.08));
    assertThat(checks.waic().elpd()).isCloseTo(exact, within(0.12));
    assertThat(checks.paretoK()).hasSize(HISTORIES.length);
  }

  @Test
  void aSitesPresenceFollowsBayesRuleAtTheEstimates() {
    Fit fit = quick(Unseen.occupancy(Survey.ofCounts(HISTORIES))).method(Method.MLE).fit();
    double psi = logistic(fit.estimate("occupancy_Intercept").estimate());
    double missed = psi * Math.pow(logistic(-fit.estimate("detection_Intercept").estimate()), 3);
    List<Interval> present = fit.fitted().of("occupied");
    assertThat(present.get(0).estimate()).isCloseTo(missed / (missed + 1 - psi), within(0.02));
    assertThat(present.get(5)).isEqualTo(new Interval(1, 1, 1));
    assertThatThrownBy(() -> fit.check(5).loo()).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"COLLAPSED", "MLE"})
  void theCheckNoticesDetectionThatVariesUnexplained(Method method) {
    FitChecks sound = nmixture(counts(1, 100, 1, 0), 1).method(method).fit().check(99);
    FitChecks noisy = nmixture(counts(1, 100, 1, 2), 1).method(method).fit().check(99);
    assertThat(sound.goodnessOfFit().p()).isBetween(0.05, 0.95);
    assertThat(sound.warnings()).isEmpty();
    assertThat(noisy.goodnessOfFit().ratio()).isGreaterThan(1.2);
    assertThat(noisy.warnings()).anyMatch(warning -> warning.contains("stray further"));
  }

  /** With 9 replicates p is uniform on tenths, whose mean is 0.55 and variance 0.0825. */
  @Test
  void bootstrapPValuesAreUniformUnderTheModel() {
    double[] p =
        IntStream.range(0, 150)
            .mapToDouble(
                seed ->
                    nmixture(counts(seed, 40, 1, 0), 1)
                        .method(Method.MLE)
                        .seed(seed)
                        .fit()
                        .check(9)
                        .goodnessOfFit()
                        .p())
            .toArray();
    assertThat(Arrays.stream(p).average().orElseThrow()).isCloseTo(0.55, within(0.07));
    assertThat(
            Arrays.stream(p).map(value -> (value - 0.55) * (value - 0.55)).average().orElseThrow())
        .isCloseTo(0.0825, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.7})
  void bothCriteriaFindWhetherCountsAreZeroInflatedInAnyUnits(double occupancy) {
    int byMarginal = 0;
    int byBic = 0;
    for (int seed = 0; seed < 100; seed++) {
      int[][] counts = counts(seed, 150, occupancy, 0);
      double[] gains = gains(counts, 1);
      byMarginal += gains[0] > 0 == occupancy < 1 ? 1 : 0;
      byBic += gains[1] > 0 == occupancy < 1 ? 1 : 0;
      if (seed < 10) {
        assertThat(gains(counts, 1000)).containsExactly(gains, within(1e-3));
      }
    }
    assertThat(byMarginal).isGreaterThanOrEqualTo(95);
    assertThat(byBic).isGreaterThanOrEqualTo(95);
  }

  /** How far zero inflation is ahead, by the marginal likelihood and by BIC. */
  private static double[] gains(int[][] counts, double unit) {
    Fit plain = nmixture(counts, unit).method(Method.MLE).fit();
    Fit inflated = nmixture(counts, unit).occupancy("~ x").method(Method.MLE).fit();
    return new double[] {
      inflated.logMarginalLikelihood() - plain.logMarginalLikelihood(), plain.bic() - inflated.bic()
    };
  }

  @Test
  void predictionsReuseTheFitsScaling() {
    Fit fit = nmixture(counts(1, 60, 1, 0), 1).abundance("~ scale(x)").draws(100).fit();
    Predictions predicted = fit.predict(NewSites.of(1).with("x", covariate(60, 1)[7]));
    assertThat(predicted.quantities()).containsExactly("abundance", "detection");
    assertThat(predicted.of("abundance")).containsExactly(fit.fitted().of("abundance").get(7));
    assertThatThrownBy(() -> predicted.of("abundence"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean 'abundance'");
    assertThatThrownBy(() -> fit.predict(NewSites.of(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x");
    assertThatThrownBy(() -> NewSites.of(2).with("x", 1.0)).isInstanceOf(InputException.class);
  }
}
