package org.unseen.internal.study.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.IntervalLevel;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.record.RecordLine;
import org.unseen.internal.study.record.Result;

class StudyTest {
  private static final String STUDY =
      """
      format = 1
      model = "nmixture"
      replicates = 5
      seed = 1
      [design]
      sites = { vary = [20, 30] }
      visits = 3
      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }
      [formulas]
      abundance = "~ forest"
      detection = "~ wind"
      [truth]
      abundance_Intercept = 1.0
      abundance_forest = { vary = [0, 0.15] }
      detection_Intercept = 0
      detection_wind = -0.5
      [[fit]]
      name = "likelihood"
      method = "mle"
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          replicates = 5 | replicate = 5 | line 3: .*'replicate'.*'replicates'
          replicates = 5 | replicates = 0 | line 3: replicates must be a whole number
          format = 1 | format = 2 | line 1: .*format 1 only
          "nmixture" | "nmixtur" | line 2: .*Did you mean 'nmixture'
          seed = 1 | seed = { vary = [1, 2] } | line 4: seed cannot vary
          seed = 1 | level = 95 | line 4: level must be
          [design] | [desing] | line 5: .*'desing'.*'design'
          visits = 3 | vists = 3 | line 7: .*'vists'.*'visits'
          visits = 3 | # none | line 5: .*lacks 'visits'
          visits = 3 | visits = [2, 3] | line 7: visits must be .*vary
          visits = 3 | visits = 2.5 | line 7: visits must be a whole number
          visits = 3 | visits = | line 7, column .*not valid TOML
          [20, 30] | [20, -30] | line 6: sites must be .* not -30
          [20, 30] | [20, 20.0] | line 6: vary lists 20 twice
          [20, 30] | [] | line 6: vary needs a list
          [20, 30] | { from = 1, to = 1e9 } | line 6: .*past 10000 scenarios
          "site", from = "normal(0,1)" | "site", from = "normal(0,-1)" | line 9: .*out of range
          per = "visit" | per = "day" | line 10: per cannot be 'day'
          per = "visit" | pre = "visit" | line 10: .*'pre'.*'per'
          ~ forest | ~ forrest | line 12: abundance: .*'forest'
          ~ forest | ~ s(forest) | line 12: .*expression
          detection_wind | detection_wnd | line 18: .*'detection_wnd'.*'detection_wind'
          detection_wind = -0.5 | # none | line 14: .*lacks 'detection_wind'
          = -0.5 | = nan | line 18: detection_wind must be a finite number
          = -0.5 | = "low" | line 18: detection_wind must be .*'low'
          = 1.0 | = 100 | line 14: no data can be simulated
          = -0.5 | = -0.5; [violations]; survival = 1.2 | line 20: survival must be from 0 to 1
          = -0.5 | = -0.5; size = -1; [options]; mixture = "negbin" | line 19: size must be above 0
          = -0.5 | = -0.5; size = { from = "normal(1,1)" }; [options]; mixture = "negbin" | line 19: size must be above 0
          detection_wind = -0.5 | from = "prior" | line 18: detection_wind .*priors
          = -0.5 | = -0.5; [priors]; detecton = "normal(0,1)" | line 20: .*'detecton'.*'detection'
          method = "mle" | methd = "mle" | line 21: .*'methd'.*'method'
          method = "mle" | method = "mile" | line 21: .*'mile'
          method = "mle" | link = "probit" | line 21: .*does not apply
          method = "mle" | seed = 2 | line 21: .*seed
          method = "mle" | abundance = "~ elev" | line 20: .*elev
          method = "mle" | [[fit]]; name = "likelihood" | line 22: each fit needs a name of its own
          """)
  void namesTheKeyAndTheLineOfBadInput(String good, String bad, String message) {
    assertThatThrownBy(() -> Studies.parse(STUDY.replace(good, bad.replace("; ", "\n"))))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("study.toml, " + message + ".*");
  }

  @Test
  void makesEveryCombinationOfTheAxes() {
    Study study = Studies.parse(STUDY.replace("[0, 0.15]", "{ from = 0.1, to = 0.3, by = 0.1 }"));
    assertThat(study.axes())
        .extracting(GridAxis::label)
        .containsExactly("sites", "abundance_forest");
    assertThat(study.scenarios())
        .extracting(scenario -> String.join(" ", scenario.labels()))
        .containsExactly("20 0.1", "20 0.2", "20 0.3", "30 0.1", "30 0.2", "30 0.3");
  }

  @Test
  void aReplicateDependsOnItsScenariosValuesAndNotOnTheGrid() {
    String wanted = line(STUDY, 3, 4);
    assertThat(line(STUDY.replace("[20, 30]", "[30, 25, 20]").replace("= 5", "= 9"), 1, 4))
        .isEqualTo(wanted);
    assertThat(line(STUDY.replace("{ vary = [20, 30] }", "30").replace("= 1.0", "= 1"), 1, 4))
        .isEqualTo(wanted);
    assertThat(line(STUDY, 3, 5).substring(12)).isNotEqualTo(wanted.substring(12));
    assertThat(line(STUDY.replace("seed = 1", "seed = 2"), 3, 4)).isNotEqualTo(wanted);
  }

  @Test
  void theDataDoNotDependOnTheFits() {
    assertThat(fingerprint(STUDY + "[[fit]]\ndraws = 7\n")).isEqualTo(fingerprint(STUDY));
  }

  @Test
  void freshReplicatesHaveOtherData() {
    Scenario scenario = Studies.parse(STUDY).scenarios().get(0);
    assertThat(scenario.fresh().specimen(1).data().fingerprint()).isNotEqualTo(fingerprint(STUDY));
  }

  @Test
  void aFitInheritsTheTrueModelUnlessItSaysOtherwise() {
    String study =
        STUDY.replace(
                "[truth]",
                "occupancy = \"~ 1\"\n"
                    + "[priors]\n"
                    + "detection = \"normal(0,1)\"\n"
                    + "[options]\n"
                    + "draws = 50\n"
                    + "[truth]\n"
                    + "occupancy_Intercept = 1")
            + "[[fit]]\nname = \"plain\"\noccupancy = false\nprior = [\"abundance=normal(0,2)\"]\n";
    Map<String, FitOptions> fits = Studies.parse(study).scenarios().get(0).specimen(1).fits();
    assertThat(fits.get("likelihood").arguments())
        .contains("--occupancy", "~ wind")
        .doesNotContain("--prior", "--draws");
    assertThat(fits.get("plain").arguments())
        .contains("~ wind", "--draws", "detection=normal(0,1)", "abundance=normal(0,2)")
        .doesNotContain("--occupancy");
  }

  @Test
  void changesTheLevelOfPlainAndLogIntervalsExactly() {
    Estimate plain =
        IntervalLevel.change(new Estimate(1, 2, 1 - 2 * 1.959964, 1 + 2 * 1.959964), 0.9);
    assertThat(plain.upper()).isCloseTo(1 + 2 * 1.644854, within(1e-5));
    Estimate log =
        IntervalLevel.change(
            new Estimate(3, 3, 3 * Math.exp(-1.959964), 3 * Math.exp(1.959964)), 0.9);
    assertThat(log.lower()).isCloseTo(3 * Math.exp(-1.644854), within(1e-5));
    assertThat(log.upper()).isCloseTo(3 * Math.exp(1.644854), within(1e-4));
  }

  @Test
  void judgesASurfacePointByPoint() {
    Intervals fitted =
        new Intervals(
            new double[] {2, 2, Double.NaN},
            new double[] {0.5, 1, Double.NaN},
            new double[] {3, 3, Double.NaN});
    Result result = SurfaceJudge.compare("abundance", new double[] {1, 4, 9}, fitted, 0.95);
    assertThat(result.truth()).isEqualTo(2.5);
    assertThat(result.pointwise()).isEqualTo(new Result.Curve(2.5, 0.5, 0.6));
  }

  private static String line(String toml, int scenario, int replicate) {
    return RecordLine.encode(
        Studies.parse(toml).scenarios().get(scenario).run(replicate, ScalarKernels.INSTANCE));
  }

  private static String fingerprint(String toml) {
    return Studies.parse(toml).scenarios().get(0).specimen(1).data().fingerprint();
  }
}
