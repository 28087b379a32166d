package org.unseen.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.measure.Performance;

class EstimatorStudiesTest {
  @Test
  void chapmanIsUnbiasedWherePetersenRunsHigh() {
    Map<String, Performance> found =
        Studies.run(
                """
                format = 1
                model = "petersen"
                replicates = 3000
                design = { marked = 60, caught = 60 }
                truth = { N = 400 }
                """)
            .get(0)
            .performance();
    assertThat(found.get("chapman").bias().value()).isCloseTo(0, within(9.0));
    assertThat(found.get("petersen").bias().value()).isGreaterThan(25);
    assertThat(found.get("mle").coverage().value()).isBetween(0.92, 0.98);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"sample = 60|", "|probability = { from = 'uniform(0.2,0.6)' }"})
  void theTotalIsUnbiasedAndCoveredUnderEitherDesign(String design, String covariate) {
    Performance total =
        Studies.run(
                String.join(
                    "\n",
                    "format = 1",
                    "model = 'total'",
                    "replicates = 1000",
                    "[design]",
                    "sites = 150",
                    design == null ? "" : design,
                    "[covariates]",
                    "value = { from = 'normal(10,2)' }",
                    covariate == null ? "" : covariate))
            .get(0)
            .performance()
            .get("total");
    assertThat(total.bias().value()).isCloseTo(0, within(0.12 * total.rmse().value()));
    assertThat(total.coverage().value()).isBetween(0.92, 0.975);
  }

  @Test
  void aTotalNeedsOneWayToBeSampled() {
    assertThatThrownBy(
            () ->
                Studies.run("format = 1\nmodel = 'total'\nreplicates = 5\ndesign = { sites = 9 }"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("either sample");
  }
}
