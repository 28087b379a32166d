package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.ResponseFamily;

class CompositionTest {
  private static final Composition MEADOW =
      Composition.of(
              List.of("clover", "vetch"),
              new double[][] {{2, 9}, {4, 14}, {3, 7}, {3, 30}, {21, 1}, {30, 0}, {12, 2}, {33, 1}})
          .withSiteCovariate("grazing", "no no no no yes yes yes yes".split(" ", -1))
          .withSiteCovariate("pair", new double[] {1, 1, 2, 2, 3, 3, 4, 4})
          .backend(Backend.SCALAR)
          .threads(1)
          .resamples(199);

  @Test
  void testsATermAndGivesItsCoefficients() {
    CompositionResult result = MEADOW.test("~ grazing");
    assertThat(result.term("grazing").p()).isLessThan(0.05);
    assertThat(result.terms().get(0).species())
        .extracting("name")
        .containsExactly("clover", "vetch");
    assertThat(result.coefficients("clover").get("grazing[yes]"))
        .isCloseTo(Math.log(8), within(1e-4));
    assertThat(result.dispersion("vetch")).isPositive();
    assertThat(result.variancePower()).isEmpty();
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aSetterLeavesTheOriginalAsItWas() {
    Composition changed =
        MEADOW
            .family(ResponseFamily.TWEEDIE)
            .variancePower(1.4)
            .siteEffects(true)
            .clusters("pair")
            .seed(2);
    assertThat(changed.test("~ grazing").variancePower()).hasValue(1.4);
    assertThat(changed.test("~ grazing").term("grazing").df()).isOne();
    assertThat(MEADOW.test("~ grazing").term("grazing").df()).isEqualTo(2);
  }

  @Test
  void tooFewClustersGetAWarning() {
    assertThat(MEADOW.clusters("pair").test("~ grazing").warnings())
        .singleElement()
        .asString()
        .contains("cannot be much below 0.3");
  }

  @Test
  void aTermThatIsConstantWithinBlocksMovesThemWhole() {
    assertThat(MEADOW.blocks("pair").test("~ grazing").terms())
        .isEqualTo(MEADOW.clusters("pair").test("~ grazing").terms());
  }

  @Test
  void aTermGivenToTheGroupsOfALaterOneGetsAWarning() {
    assertThat(MEADOW.test("~ grazing + factor(pair)").warnings())
        .anyMatch(warning -> warning.contains("--clusters pair"));
  }

  @Test
  void mistakesAreRefusedByName() {
    assertThatThrownBy(() -> Composition.of(List.of("a", "b"), new double[][] {{1, 2}, {3}}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Row 2");
    assertThatThrownBy(() -> MEADOW.test("~ grazing").coefficients("clovr"))
        .hasMessageContaining("'clover'");
  }
}
