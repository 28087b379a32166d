package org.unseen.internal.family.huggins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.marked.MarkedFixtures;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.random.Rng;

class HugginsFamilyTest {
  private static final String FORMULA = "~ x + occasion + caught_before";
  private static final String CATCH =
      "ch freq / 111 5 / 110 9 / 101 8 / 011 10 / 100 20 / 010 17 / 001 15";

  private static Problem problem(String table, String... pairs) {
    return MarkedFixtures.problem(ModelKind.CAPTURE, table, pairs);
  }

  private static double plain(String history, double x, double[] b) {
    double chance = 1;
    for (int t = 0; t < history.length(); t++) {
      double before = history.substring(0, t).contains("1") ? 1 : 0;
      double p = 1 / (1 + Math.exp(-b[0] - b[1] * x - b[2] * (t + 1) - b[3] * before));
      chance *= history.charAt(t) == '1' ? p : 1 - p;
    }
    return chance;
  }

  /** A history's share of all those with a capture. That of a lost animal stops at its last. */
  private static double enumerated(String history, boolean lost, double x, double[] b) {
    double any =
        MarkedFixtures.everyHistory(4).stream().mapToDouble(other -> plain(other, x, b)).sum();
    return plain(lost ? history.substring(0, history.lastIndexOf('1') + 1) : history, x, b) / any;
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "700, 0", "3, -25"})
  void theLikelihoodMatchesEnumeration(int kinds, double level) {
    Rng rng = Rng.seeded(kinds);
    double[] b = DoubleStream.generate(rng::normal).limit(5).toArray();
    b[0] += level;
    List<String> histories = MarkedFixtures.everyHistory(4);
    StringBuilder table = new StringBuilder("ch freq x");
    double expected = 0;
    for (int row = 0; row < 800; row++) {
      String history = histories.get(rng.nextInt(histories.size()));
      int animals = 1 + rng.nextInt(3);
      boolean lost = rng.uniform() < 0.3;
      double x = (double) rng.nextInt(kinds) / kinds;
      table.append(" / " + history + " " + (lost ? -animals : animals) + " " + x);
      expected += animals * Math.log(enumerated(history, lost, x, b));
    }
    MarkedFixtures.assertLikelihood(
        problem(table.toString(), "detection", FORMULA).model(), b, expected);
  }

  @Test
  void replicatesFollowTheLikelihood() {
    double[] b = {-1, 0, 0.1, 0.8, 0};
    Map<String, Double> expected = new HashMap<>();
    MarkedFixtures.everyHistory(4)
        .forEach(history -> expected.put(history, 5000 * enumerated(history, false, 0, b)));
    MarkedFixtures.assertReplicates(
        problem("ch freq x / 1000 5000 0 / 0110 1 1", "detection", FORMULA).model(), b, expected);
  }

  /** With two occasions, the estimate is Petersen's and its variance is Sekar and Deming's. */
  @Test
  void twoOccasionsGiveTheClassicalEstimate() {
    Problem problem =
        problem(
            "ch freq / 11 20 / 10 40 / 01 30", "detection", "~ factor(occasion)", "method", "mle");
    Estimate total = MarkedFixtures.fit(problem).estimates().get("N");
    assertThat(total.estimate()).isCloseTo(60 * 50 / 20.0, within(1e-4));
    assertThat(total.se()).isCloseTo(Math.sqrt(60 * 50 * 40 * 30 / 8000.0), within(1e-3));
  }

  @Test
  void aFormulaKeepsItsColumnOfZerosAndOnesOutOfTheHistory() {
    Problem problem =
        problem("a b c ringed / 1 0 1 1 / 1 1 0 0 / 0 1 0 1", "detection", "~ ringed");
    assertThat(problem.description()).containsEntry("occasions", 3);
  }

  @Test
  void lossesChangeTheFingerprintAndCovariatesDoNot() {
    String plain = problem("ch freq / 110 3 / 011 1").data().fingerprint();
    assertThat(problem("ch freq x / 110 2 1 / 110 1 2 / 011 1 1").data().fingerprint())
        .isEqualTo(plain);
    String lost =
        problem("ch freq / 110 -2 / 110 1 / 011 1", "detection", "~ 1").data().fingerprint();
    assertThat(
            problem("ch freq / 110 -1 / 110 1 / 011 1 / 110 -1", "detection", "~ 1")
                .data()
                .fingerprint())
        .isEqualTo(lost)
        .isNotEqualTo(plain);
  }

  @Test
  void anAnimalThatDecidesTheTotalIsNamed() {
    String table = "ch freq x / 111 30 1 / 110 20 1 / 100 4 1 / 110 10 0 / 010 40 0 / 100 1 -2.5";
    assertThat(MarkedFixtures.fit(problem(table, "detection", "~ x", "method", "mle")).warnings())
        .anyMatch(warning -> warning.contains("leans on one animal") && warning.contains("row 7"));
    assertThat(MarkedFixtures.fit(problem(CATCH, "detection", "~ 1", "method", "mle")).warnings())
        .isEmpty();
  }

  @Test
  void anEffectForEachAnimalIsNotTakenForMh() {
    String table = "ch id / 110 a / 101 b / 010 c / 111 d";
    assertThat(problem(table, "detection", "~ (1 | id)").warnings())
        .anyMatch(warning -> warning.contains("--model Mh"));
    assertThat(problem(CATCH, "detection", "~ (1 | occasion)").warnings()).isEmpty();
  }

  @Test
  void whatBelongsToTheOtherModelsIsRefused() {
    assertThatThrownBy(() -> problem(CATCH, "detection", "~ 1", "model", "Mt"))
        .hasMessageContaining("factor(occasion) makes Mt");
    assertThatThrownBy(() -> problem(CATCH, "detection", "~ 1", "max-animals", "200"))
        .hasMessageContaining("no bound");
    assertThatThrownBy(() -> problem(CATCH + " / 110 -1"))
        .hasMessageContainingAll("losses on capture", "--detection");
  }
}
