package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.cli.study.Folders.STUDY;
import static org.unseen.cli.study.Folders.rows;
import static org.unseen.cli.study.Folders.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.cli.Cli;

class StudyReportTest {
  private static final String CURVE =
      STUDY.replace("[25, 40]", "[8, 30, 120]").replace("= 11", "= 30");

  @TempDir Path scratch;

  private String report() throws IOException {
    return Files.readString(scratch.resolve("out/report.html"));
  }

  @Test
  void itOpensWithTheAnswerThenTheCurveThenTheMethods() throws IOException {
    Cli run = study(scratch, CURVE, "out");
    Matcher answer =
        Pattern.compile(
                "80% power to detect abundance_forest = 0.3 needs about (\\d+) sites with 3 visits")
            .matcher(run.out());
    assertThat(answer.find()).as(run.out()).isTrue();
    for (Map<String, String> row : rows(scratch.resolve("out/performance.csv"))) {
      if (row.get("parameter").equals("abundance_forest")) {
        assertThat(Double.parseDouble(row.get("power")) >= 0.8)
            .isEqualTo(Integer.parseInt(row.get("sites")) >= Integer.parseInt(answer.group(1)));
      }
    }
    assertThat(report())
        .containsSubsequence(
            answer.group(),
            "<figcaption>abundance_forest",
            "class=\"rule\"",
            "<blockquote>",
            "8, 30 or 120 sites",
            "maximum likelihood",
            "<table>")
        .doesNotContain("<figcaption>abundance_Intercept", "<figcaption>detection_Intercept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "25|{ vary = [-1.5, -0.05, 0] }|needs an effect of about -",
        "{ vary = [8, 9] }|0.01|is not reached in the grid",
        "{ vary = [60, 70] }|1|is already reached at the start",
        "25|0|The rate of false alarms for abundance_forest is",
        "25|0.3|The power to detect abundance_forest = 0.3 is"
      })
  void theAnswerSuitsTheGrid(String sites, String effect, String answer) throws IOException {
    study(
        scratch,
        STUDY.replace("{ vary = [25, 40] }", sites).replace("forest = 0.3", "forest = " + effect),
        "out");
    assertThat(report()).contains(answer);
  }

  @Test
  void testsAndSelectionHaveTheirSentences() throws IOException {
    String rivals =
        "[[fit]]\nname = 'flat'\nmethod = 'mle'\nabundance = '~ 1'\n[[test]]\nname = 'slope'\nfit = 'likelihood'\nnull = 'flat'\n";
    study(
        scratch, "select = 'aic'\n" + STUDY.replace("forest = 0.3", "forest = 1") + rivals, "out");
    assertThat(report())
        .contains(
            "80% power for the test 'slope' is already reached",
            "By AIC, the fit 'likelihood' came first most often: in 100% of");
  }

  @Test
  void aStudyWithoutEffectsAnswersWithItsAccuracy() throws IOException {
    String totals =
        "model = 'petersen'\nreplicates = 20\ndesign = { marked = 60, caught = 60 }\ntruth.N = 400\n";
    assertThat(study(scratch, totals, "out").out())
        .contains("has a bias of")
        .doesNotContain("power to detect");
  }

  @Test
  void theMethodsNameABayesianFitAndItsPriors() throws IOException {
    study(
        scratch,
        STUDY.replace("= 11", "= 1") + "[[fit]]\nchains = 1\nwarmup = 100\ndraws = 100\n",
        "out");
    assertThat(report())
        .contains("in 2 ways", "Markov chain Monte Carlo", "defaults", "paired by data set");
  }
}
