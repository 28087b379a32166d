package org.unseen.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.study.Studies;

class EssTest {
  private static final SurveyData SURVEY = SurveyFixtures.simulate(1, 40, 3, 0, 1, 0.6, 0.5);

  @Test
  void aSlowChainGoesOnFromWhereItStopped() {
    FitOptions gibbs = options(ModelKind.OCCUPANCY, "method", "gibbs", "chains", "2");
    FitResult staged = fit(SURVEY, gibbs.with(Option.ESS, 300));

    assertThat(staged.schedule().draws()).isBetween(400, 4000);
    assertThat(staged.posterior().summaries().values()).allMatch(each -> each.essBulk() >= 300);
    FitResult whole = fit(SURVEY, gibbs.with(Option.DRAWS, staged.schedule().draws()));
    assertThat(staged.posterior().draws().of(2)).isEqualTo(whole.posterior().draws().of(2));
  }

  @ParameterizedTest
  @CsvSource({"'', 400, 1", "ess = 900, 900, 1", "draws = 50, 0, 4", "chains = 2, 0, 2"})
  void aStudyAsksFor400UnlessItGivesChainsOrDraws(String line, int ess, int chains) {
    String toml =
        """
        format = 1
        model = "occupancy"
        replicates = 1
        design = { sites = 30, visits = 3 }
        truth = { occupancy_Intercept = 0, detection_Intercept = 0 }
        [[fit]]
        name = "bayes"
        """;
    FitOptions options =
        Studies.parse(toml + line).scenarios().get(0).specimen(1).fits().get("bayes");
    assertThat(options.integer(Option.ESS, 0)).isEqualTo(ess);
    assertThat(options.schedule().chains()).isEqualTo(chains);
  }

  @Test
  void aRunThatGivesUpSaysSo() {
    SurveyData ridge = SurveyFixtures.simulate(1, 20, 2, 200, 1e6, 1, 0.05);
    FitResult fit =
        fit(
            ridge,
            options(
                ModelKind.NMIXTURE, "method", "gibbs", "chains", "1", "ess", "50", "warmup", "50"));

    assertThat(fit.schedule().draws()).isEqualTo(5000);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("short of 50"));
  }
}
