package org.unseen.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.plan.Study;

class CommonDrawsTest {
  private static final String DYNAMIC = "colonisation_Intercept = -1, extinction_Intercept = -1, ";

  private static Study study(String model, String design, String slope, String more) {
    String part = model.equals("nmixture") ? "abundance" : "occupancy";
    return Studies.parse(
        """
        model = "MODEL"
        design = { DESIGN }
        covariates.x = { per = "site", from = "normal(0,1)" }
        covariates.w = { per = "visit", from = "uniform(-1,1)" }
        formulas = { PART = "~ x", detection = "~ w"DYNAMICS }
        truth = { MORE PART_Intercept = 0.3, PART_x = SLOPE, detection_Intercept = 0, detection_w = 1 }
        violations = { detection_by_site = 0.3 }
        options.method = "mle"
        """
            .replace("MODEL", model)
            .replace("DESIGN", design)
            .replace("PART", part)
            .replace("SLOPE", slope)
            .replace("MORE", more)
            .replace(
                "DYNAMICS", more.isEmpty() ? "" : ", colonisation = '~ 1', extinction = '~ 1'"));
  }

  private static SurveyData data(Study study, int scenario) {
    return (SurveyData) study.scenarios().get(scenario).specimen(3).data();
  }

  @ParameterizedTest
  @CsvSource({"occupancy,false", "nmixture,false", "occupancy,true"})
  void aSmallerSurveyIsACornerOfALargerOne(String model, boolean dynamic) {
    String more = dynamic ? DYNAMIC : "";
    SurveyData small =
        data(study(model, "sites = 30, seasons = 2, visits = 2, missed = 0.1", "0.5", more), 0);
    SurveyData large =
        data(study(model, "sites = 45, seasons = 3, visits = 4, missed = 0.1", "0.5", more), 0);
    assertThat(small.counts()).contains(0, 1, SurveyData.MISSING);
    for (int site = 0; site < 30; site++) {
      for (int slot = 0; slot < 4; slot++) {
        assertThat(small.count(0, site, slot))
            .isEqualTo(large.count(0, site, slot / 2 * 4 + slot % 2));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"occupancy", "nmixture"})
  void aLargerEffectMovesEachCountOneWay(String model) {
    Study study = study(model, "sites = 200, visits = 3", "{ vary = [0.2, 0.6] }", "");
    SurveyData weak = data(study, 0);
    SurveyData strong = data(study, 1);
    assertThat(strong.counts()).isNotEqualTo(weak.counts());
    for (int cell = 0; cell < 600; cell++) {
      double x = weak.frame(Axis.SITE).column("x").value(cell / 3);
      assertThat(x * (strong.count(0, cell / 3, cell % 3) - weak.count(0, cell / 3, cell % 3)))
          .isGreaterThanOrEqualTo(-0.0);
    }
  }

  @Test
  void scenariosCanBeIndependent() {
    String text = study("occupancy", "sites = { vary = [50, 51] }, visits = 3", "0", "").text();
    Study study = Studies.parse("common_random_numbers = false\n" + text);
    assertThat(Arrays.copyOf(data(study, 1).counts(), 150)).isNotEqualTo(data(study, 0).counts());
  }

  @ParameterizedTest
  @CsvSource({"occupancy,false", "nmixture,false", "occupancy,true"})
  void visitsInASeasonEndAtTheFirstDetection(String model, boolean dynamic) {
    Study study =
        study(
            model,
            "sites = 40, seasons = 2, visits = 3, missed = 0.2, stop_at_first = { vary = [false, true] }",
            "0.5",
            dynamic ? DYNAMIC : "");
    int[] all = data(study, 0).counts();
    int[] stopped = data(study, 1).counts();
    boolean found = false;
    for (int cell = 0; cell < all.length; cell++) {
      found &= cell % 3 > 0;
      assertThat(stopped[cell]).isEqualTo(found ? SurveyData.MISSING : all[cell]);
      found |= all[cell] > 0;
    }
  }

  @Test
  void severalSpeciesHaveNoFirstDetection() {
    assertThatThrownBy(
            () ->
                study(
                    "occupancy",
                    "sites = 9, visits = 3, species = 4, stop_at_first = true",
                    "0",
                    ""))
        .hasMessageContaining("line 2: stop_at_first is for a survey of one species");
  }

  @Test
  void keyedVariatesHaveTheirMomentsAndAreUncorrelated() {
    int rows = 24_000;
    KeyedDraws draws = KeyedDraws.of(Rng.seeded(1)).over(IntStream.range(0, 2001).toArray(), 3, 4);
    List<KeyedDraws> others = List.of(draws.named("a"), draws.numbered(0), draws.numbered(1));
    double error = 4 / Math.sqrt(rows);
    assertThat(mean(rows, row -> draws.normal(row) * draws.normal(row)))
        .isCloseTo(1, within(1.5 * error));
    for (int lag : new int[] {1, 4, 12}) {
      assertThat(mean(rows, row -> draws.normal(row) * draws.normal(row + lag)))
          .isCloseTo(0, within(error));
    }
    for (KeyedDraws other : others) {
      assertThat(mean(rows, row -> draws.normal(row) * other.normal(row)))
          .isCloseTo(0, within(error));
    }
    for (int trials : new int[] {8, 200}) {
      assertThat(mean(rows, row -> draws.binomial(row, trials, 0.7)))
          .isCloseTo(0.7 * trials, within(error * Math.sqrt(0.21 * trials)));
      assertThat(
              mean(
                  rows,
                  row ->
                      Math.abs(
                          draws.binomial(row, trials, 0.501) - draws.binomial(row, trials, 0.499))))
          .isLessThan(0.005 * trials);
    }
  }

  private static double mean(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).average().orElseThrow();
  }
}
