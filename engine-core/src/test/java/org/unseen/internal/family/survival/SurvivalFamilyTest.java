package org.unseen.internal.family.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.check.Inference;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.marked.MarkedFixtures;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.random.Rng;

class SurvivalFamilyTest {
  private static final double[] SPANS = {1, 0.5, 2.5};
  private static final String FLOCK =
      "ch freq sex / 1111 9 f / 1100 21 m / 1010 8 f / 1000 60 m / 1000 45 f / 0110 19 f / 0101 7 m / 0100 50 m"
          + " / 0011 24 m / 0010 55 f / 1101 5 m / 0111 11 f / 1110 10 m / 1001 3 f / 0001 30 f";

  private static Problem problem(String table, String... pairs) {
    return MarkedFixtures.problem(ModelKind.SURVIVAL, table, pairs);
  }

  /** Sums over the last occasion that the animal lived to see. */
  private static double enumerated(String history, boolean lost, double x, double[] b) {
    int first = history.indexOf('1');
    int last = history.lastIndexOf('1');
    int end = lost ? last : history.length() - 1;
    double sum = 0;
    for (int lived = last; lived <= end; lived++) {
      double chance = 1;
      for (int t = first; t <= lived && t < end; t++) {
        double survival = Math.pow(1 / (1 + Math.exp(-b[0] - b[1] * x - b[2] * (t + 1))), SPANS[t]);
        double p = 1 / (1 + Math.exp(-b[3] - b[4] * x - b[5] * (t + 2)));
        chance *= t == lived ? 1 - survival : survival * (history.charAt(t + 1) == '1' ? p : 1 - p);
      }
      sum += chance;
    }
    return sum;
  }

  private static Model full(String table) {
    return problem(
            table,
            "survival",
            "~ x + occasion",
            "detection",
            "~ x + occasion",
            "intervals",
            "1,0.5,2.5")
        .model();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 700})
  void theLikelihoodMatchesEnumeration(int kinds) {
    Rng rng = Rng.seeded(kinds);
    double[] b = DoubleStream.generate(rng::normal).limit(6).toArray();
    List<String> histories = MarkedFixtures.everyHistory(4);
    StringBuilder table = new StringBuilder("ch freq x");
    double expected = 0;
    for (int row = 0; row < 1000; row++) {
      String history = histories.get(rng.nextInt(histories.size()));
      int animals = 1 + rng.nextInt(3);
      boolean lost = rng.uniform() < 0.3;
      double x = (double) rng.nextInt(kinds) / kinds;
      table.append(" / " + history + " " + (lost ? -animals : animals) + " " + x);
      expected += animals * Math.log(enumerated(history, lost, x, b));
    }
    MarkedFixtures.assertLikelihood(full(table.toString()), b, expected);
  }

  @Test
  void replicatesFollowTheLikelihood() {
    double[] b = {0.5, 0, 0.2, -0.3, 0, 0.1};
    Map<String, Double> expected = new HashMap<>();
    MarkedFixtures.everyHistory(4).stream()
        .filter(history -> history.startsWith("1"))
        .forEach(history -> expected.put(history, 5000 * enumerated(history, false, 0, b)));
    MarkedFixtures.assertReplicates(full("ch freq x / 1000 5000 0 / 0110 1 1"), b, expected);
  }

  @Test
  void scaleCountsAnimalsAndNotKinds() {
    String table =
        "ch freq x / 111 6 0 / 110 9 0 / 100 12 0 / 101 3 0 / 110 4 1 / 100 5 1 / 001 1 1";
    double slope =
        MarkedFixtures.fit(problem(table, "survival", "~ x", "method", "mle"))
            .estimates()
            .get("survival_x")
            .estimate();
    FitResult scaled =
        MarkedFixtures.fit(problem(table, "survival", "~ scale(x)", "method", "mle"));
    assertThat(scaled.estimates().get("survival_scale(x)").estimate())
        .isCloseTo(slope * Math.sqrt(0.25 * 0.75 * 40 / 39), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "~ factor(occasion), ~ factor(occasion), true",
    "~ sex * factor(occasion), ~ factor(occasion), true",
    "~ I(occasion == 3), ~ I(occasion == 4), true",
    "~ sex + factor(occasion), ~ factor(occasion), false",
    "~ factor(occasion), ~ 1, false",
    "~ occasion, ~ factor(occasion), false"
  })
  void theLastPairIsCalledConfoundedOnlyWhereItIs(
      String survival, String detection, boolean confounded) {
    List<String> warnings = problem(FLOCK, "survival", survival, "detection", detection).warnings();
    assertThat(
            warnings
                .toString()
                .contains("from occasion 3 to 4 and detection on occasion 4 are confounded"))
        .isEqualTo(confounded);
  }

  @Test
  void criteriaCountAnimalsAndIdentifiedParameters() {
    FitResult fit =
        MarkedFixtures.fit(
            problem(
                FLOCK,
                "survival",
                "~ factor(occasion)",
                "detection",
                "~ factor(occasion)",
                "method",
                "mle"));
    assertThat(fit.optimum().degreesOfFreedom()).isEqualTo(5);
    assertThat(fit.optimum().sampleSize()).isEqualTo(327);
    assertThat(Inference.canSimulate(fit)).isTrue();
    assertThat(fit.estimates().get("survival_Intercept").se()).isFinite();
    assertThat(fit.estimates().get("survival_factor(occasion)[3]").se()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 365})
  void theDefaultPriorSuitsAnyUnitOfTime(double span) {
    double usual = overAnInterval(1);
    assertThat(overAnInterval(span)).isCloseTo(usual, within(0.01));
  }

  private static double overAnInterval(double span) {
    Problem problem =
        problem(
            FLOCK,
            "intervals",
            span + "," + span + "," + span,
            "chains",
            "1",
            "warmup",
            "200",
            "draws",
            "600");
    return Arrays.stream(MarkedFixtures.fit(problem).posterior().draws().of(0))
        .map(logit -> Math.pow(1 / (1 + Math.exp(-logit)), span))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ch / 110 / 101 | intervals | 1,1,1 | 3 values, but 3 occasions need 2
      ch / 110 / 101 | intervals | 1,0 | has '0', but each must be a number
      ch / 110 / 101 | intervals | 1,x | has 'x'
      ch / 110 / 101 | method | gibbs | does not apply to survival
      ch / 110 / 101 | naive | true | does not apply to the survival model
      ch freq / 001 4 / 100 -2 | method | mle | no animal was released
      ch x / 110 1 / 101 NA | survival | ~ x | row 3: x has no value
      ch x / 110 1 / 101 2 | survival | ~ caught_before | has no column 'caught_before'
      ch occasion / 110 1 / 101 2 | survival | ~ occasion | Rename the column
      """)
  void badInputIsRefusedByName(String table, String option, String value, String message) {
    assertThatThrownBy(() -> problem(table, option, value))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
