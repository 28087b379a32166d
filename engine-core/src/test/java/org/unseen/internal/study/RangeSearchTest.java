package org.unseen.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/** The search, on a z-test whose replicates are random walks, so that its power is known. */
class RangeSearchTest {
  private static final String RANGES =
      "sites = { search = { from = 10, to = 600 } }, visits = { search = { from = 2, to = 6 } }";
  private static final double NEEDED = Special.Z95 + Special.normalQuantile(0.8);

  private static Study study(String design, String effect, String target) {
    return Studies.parse(
        """
        model = "occupancy"
        replicates = 400
        design = { DESIGN }
        truth = { occupancy_Intercept = EFFECT, detection_Intercept = 0 }
        options.method = "mle"
        search = { parameter = "occupancy_Intercept", TARGET, cost_per_site = 3, cost_per_visit = 1 }
        """
            .replace("DESIGN", design)
            .replace("EFFECT", effect)
            .replace("TARGET", target));
  }

  /** What a site tells. At these prices, 2 visits tell the most for their cost. */
  private static double information(double visits) {
    return 1 - StrictMath.pow(0.5, visits);
  }

  private static DesignSearch.Choice search(Study study, double fixedEffect, long seed)
      throws IOException {
    DesignSearch.Runner runner =
        (scenario, replicates) -> {
          List<Double> values =
              scenario.values().stream().map(value -> ((Number) value).doubleValue()).toList();
          double sites = values.size() == 1 ? 100 : values.get(0);
          double error = 1 / Math.sqrt(sites * information(values.size() == 1 ? 3 : values.get(1)));
          double effect = values.size() == 1 ? values.get(0) : fixedEffect;
          ScenarioSummary summary = ScenarioSummary.start(scenario, replicates, 0.95);
          KeyedDraws draws = KeyedDraws.of(Rng.keyed(seed, scenario.isFresh() ? 1 : 0));
          for (int replicate = 1; replicate <= replicates; replicate++) {
            double estimate = effect + error * walk(draws.numbered(replicate), sites);
            double half = Special.Z95 * error;
            Result result =
                Result.estimated(
                    "occupancy_Intercept",
                    effect,
                    new Estimate(estimate, error, estimate - half, estimate + half),
                    Double.NaN);
            summary.fits().get(0).add(replicate, FitRecord.of(List.of(result), ""));
          }
          return summary;
        };
    return new RangeSearch(study, study.search(), runner).choose().get(0);
  }

  /** A standard normal that shares the steps of its walk with that of any other number of sites. */
  private static double walk(KeyedDraws steps, double sites) {
    double sum = 0;
    double done = 0;
    for (int step = 0; done < sites; step++) {
      double end = Math.min(sites, Math.max(40, 1.25 * done));
      sum += Math.sqrt(end - done) * steps.normal(step);
      done = end;
    }
    return sum / Math.sqrt(sites);
  }

  private static double value(DesignSearch.Choice choice, int axis) {
    return ((Number) choice.chosen().scenario().values().get(axis)).doubleValue();
  }

  @Test
  void itFindsACheapDesignAndItsIntervalCovers() throws IOException {
    Study study = study(RANGES, "0", "power = 0.8");
    double best = 5 * StrictMath.pow(NEEDED / 0.25, 2) / information(2);
    int covered = 0;
    for (int seed = 0; seed < 60; seed++) {
      DesignSearch.Choice choice = search(study, 0.25, seed);
      double sites = Math.ceil(StrictMath.pow(NEEDED / 0.25, 2) / information(value(choice, 1)));
      covered += choice.lower() <= sites && sites <= choice.upper() ? 1 : 0;
      assertThat(choice.chosen().confirmed().value()).isGreaterThanOrEqualTo(0.8);
      assertThat(choice.chosen().cost() / best).isBetween(0.85, 1.25);
      assertThat(choice.upper() / choice.lower()).isBetween(1.05, 1.4);
    }
    assertThat(covered).isGreaterThanOrEqualTo(52);
  }

  @Test
  void itFindsTheSmallestDeclineWhicheverEndComesFirst() throws IOException {
    for (String range : List.of("from = 0, to = -2", "from = -2, to = 0")) {
      DesignSearch.Choice choice =
          search(
              study("sites = 100, visits = 3", "{ search = { " + range + " } }", "power = 0.8"),
              0,
              1);
      assertThat(value(choice, 0))
          .isCloseTo(-NEEDED / Math.sqrt(100 * information(3)), within(0.025));
    }
  }

  @Test
  void aWidthWithoutNoiseIsMetExactly() throws IOException {
    DesignSearch.Choice choice = search(study(RANGES, "0", "width = 0.3"), 0, 1);
    assertThat(value(choice, 1)).isEqualTo(2);
    assertThat(value(choice, 0))
        .isEqualTo(Math.ceil(StrictMath.pow(2 * Special.Z95 / 0.3, 2) / information(2)));
  }

  @Test
  void anAnswerBeyondTheRangeIsNotInvented() throws IOException {
    Study study = study(RANGES, "0", "power = 0.8");
    DesignSearch.Choice hopeless = search(study, 0.03, 1);
    assertThat(hopeless.chosen()).isNull();
    assertThat(hopeless.last().orElseThrow().scenario().labels().get(0)).isEqualTo("600");
    DesignSearch.Choice easy = search(study, 3, 1);
    assertThat(easy.chosen().scenario().labels()).containsExactly("10", "2");
    assertThat(easy.lower()).isNaN();
  }

  @Test
  void visitsThatStopCostWhatTheyAreExpectedTo() {
    Study study = study("sites = 100, visits = 3, stop_at_first = true", "0", "power = 0.8");
    // Half the sites are empty and get all 3 visits; the others get 1 + 1/2 + 1/4.
    assertThat(study.search().cost(study.scenario(1)))
        .isCloseTo(300 + 100 * (3 + 1.75) / 2, within(3.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sites = { search = [10, 20] }, visits = 3|0|power = 0.8|line 3: search needs a range",
        "sites = { from = 10, to = 20 }, visits = 3|0|power = 0.8|{ search = ... }",
        "sites = { search = { from = 0, to = 20 } }, visits = 3|0|power = 0.8|sites must be a whole number",
        "sites = 9, visits = 3|{ search = { from = -1, to = 1 } }|power = 0.8|line 4: search needs two different ends",
        "sites = 9, visits = 3|{ search = { from = 0, to = 1 } }|width = 1|needs a power",
        RANGES + "|{ search = { from = 0, to = 1 } }|power = 0.8|cannot both be searched"
      })
  void aBadRangeIsRefused(String design, String effect, String target, String message) {
    assertThatThrownBy(() -> study(design, effect, target)).hasMessageContaining(message);
  }

  @Test
  void aPreciseScoreThatBendsIsNotInterpolatedFromAfar() throws IOException {
    Ladder ladder = new Ladder(14, 2, 0.5);
    Ladder.Crossing crossing =
        ladder.locate(
            ladder.place(6),
            30,
            rung -> new Ladder.Score(Portable.expm1(0.4 * (rung - 5.5)), 0.02));
    assertThat(ladder.above(crossing.place())).isEqualTo(6);
  }
}
