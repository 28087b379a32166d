package org.unseen.internal.sitewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.sampler.Draws;

/** Covariates far from 0, such as a year, with their squares. */
class RawCovariatesTest {
  private static final String RAW = "~ I(x + 2000) + I((x + 2000)^2)";
  private static final String CENTRED = "~ x + I(x^2)";
  private static final SurveyData COUNTS = SurveyFixtures.simulate(1, 60, 3, 3, 1e6, 1, 0.5);

  @ParameterizedTest
  @CsvSource({"NMIXTURE, abundance, N_total", "OCCUPANCY, occupancy, occupied"})
  void theTotalsErrorDoesNotDependOnTheirOrigin(ModelKind kind, String part, String total) {
    SurveyData survey =
        kind == ModelKind.NMIXTURE ? COUNTS : SurveyFixtures.simulate(2, 80, 3, 0, 1, 0.6, 0.5);
    var raw = fit(survey, options(kind, part, RAW, "method", "mle"));
    var centred = fit(survey, options(kind, part, CENTRED, "method", "mle"));
    assertThat(raw.estimates().get(total).se())
        .isCloseTo(centred.estimates().get(total).se(), withinPercentage(0.5));
  }

  @Test
  void theDefaultPosteriorDoesNotDependOnTheirOrigin() {
    assertThat(meanTotal(RAW)).isCloseTo(meanTotal(CENTRED), withinPercentage(1));
  }

  @Test
  void anOffsetThatOverflowsIsNotBlamedOnTheHessian() {
    FitOptions options =
        options(ModelKind.NMIXTURE, "abundance", "~ offset(2000 * x)", "method", "mle");
    assertThatThrownBy(() -> fit(COUNTS, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("offset(log(area))");
  }

  private static double meanTotal(String formula) {
    FitOptions options = options(ModelKind.NMIXTURE, "abundance", formula, "chains", "1");
    Draws draws =
        Fitter.sample(Problem.of(COUNTS, options), Execution.serial(ScalarKernels.INSTANCE))
            .draws();
    return Arrays.stream(draws.of(draws.parameters() - 1)).average().orElseThrow();
  }
}
