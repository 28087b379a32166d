package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.InputException;
import org.unseen.StudyGenerator;
import org.unseen.StudyReplicate;

class SimulationStudyTest {
  private static final String STUDY =
      """
      model = "nmixture"
      replicates = 150
      design = { sites = 60 }
      truth = { abundance_Intercept = 1, detection_Intercept = 0 }
      violations = { double_counts = { vary = [0, 0.5] } }
      [[fit]]
      method = "mle"
      """;

  /** Some of the animals that are seen are counted twice. */
  public static final class DoubleCounts implements StudyGenerator {
    @Override
    public void generate(StudyReplicate replicate) {
      int[][] counts = new int[(int) replicate.number("design.sites")][4];
      for (int[] site : counts) {
        int animals =
            replicate.poisson(StrictMath.exp(replicate.number("truth.abundance_Intercept")));
        for (int visit = 0; visit < site.length; visit++) {
          int seen = replicate.binomial(animals, 0.5);
          site[visit] =
              seen + replicate.binomial(seen, replicate.number("violations.double_counts"));
        }
      }
      replicate.counts(counts);
    }
  }

  @TempDir Path folder;

  @Test
  void judgesAFitOnTheUsersOwnData() throws IOException {
    List<StudyPerformance> rows =
        SimulationStudy.of(STUDY)
            .generator(new DoubleCounts())
            .threads(2)
            .run(folder.resolve("given"))
            .stream()
            .filter(row -> row.parameter().equals("abundance_Intercept"))
            .toList();
    assertThat(rows)
        .extracting(StudyPerformance::scenario)
        .containsExactly(Map.of("double_counts", "0"), Map.of("double_counts", "0.5"));
    assertThat(rows.get(0).coverage().value()).isBetween(0.9, 0.99);
    assertThat(rows.get(1).bias().value()).isGreaterThan(0.4);
  }

  @Test
  void theFileCanNameTheGenerator() throws IOException {
    String named =
        "generator = '" + DoubleCounts.class.getName() + "'\n" + STUDY.replace("150", "3");
    assertThat(SimulationStudy.of(named).run(folder))
        .isNotEmpty()
        .allMatch(row -> row.replicates() == 3);
    assertThatThrownBy(
            () -> SimulationStudy.of("generator = 'java.lang.String'\n" + STUDY).run(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1", "implements");
  }

  @Test
  void aGeneratorThatAsksForAnAbsentKeyIsRefusedBeforeAnyWork() {
    assertThatThrownBy(
            () ->
                SimulationStudy.of(STUDY.replace("sites", "plots"))
                    .generator(new DoubleCounts())
                    .run(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("design.sites");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void resultsCompareTheFits(@TempDir Path out) throws IOException {
    StudyResults results =
        SimulationStudy.of(
                """
        model = "occupancy"
        replicates = 20
        select = "bic"
        design = { sites = 100, visits = 3 }
        truth = { occupancy_Intercept = 0, detection_Intercept = -0.5 }
        derived.psi = "plogis(occupancy_Intercept)"
        options.method = "mle"
        fit = [{ name = "logit" }, { name = "probit", link = "probit" }, { name = "naive", naive = true, select = false }]
        """)
            .threads(1)
            .results(out);
    assertThat(results.selection())
        .extracting(StudySelection::fit)
        .containsExactly("logit", "probit");
    StudyDifference naive =
        results.differences().stream()
            .filter(row -> row.fit().equals("naive") && row.parameter().equals("psi"))
            .findFirst()
            .orElseThrow();
    // A naive fit misses the occupied sites that had no detection: 0.5 (1 - 0.378)^3 of all.
    assertThat(naive.bias().value())
        .isBetween(-0.12 - 4 * naive.bias().mcse(), -0.12 + 4 * naive.bias().mcse());
  }

  @Test
  void aSearchRunsFromJava(@TempDir Path place) throws IOException {
    StudyResults results =
        SimulationStudy.of(
                """
        model = "occupancy"
        replicates = 20
        design = { sites = { search = { from = 10, to = 400 } }, visits = 4 }
        truth = { occupancy_Intercept = 0, detection_Intercept = 0 }
        options.method = "mle"
        search = { parameter = "detection_Intercept", width = 0.7 }
        """)
            .threads(1)
            .results(place);
    StudyDesign chosen =
        results.search().stream().filter(StudyDesign::chosen).findFirst().orElseThrow();
    assertThat(chosen.confirmed().value()).isBetween(0.65, 0.7);
    assertThat(Double.parseDouble(chosen.scenario().get("sites")))
        .isBetween(chosen.lower(), chosen.upper());
    assertThat(results.performance()).allMatch(row -> row.scenario().equals(chosen.scenario()));
  }
}
