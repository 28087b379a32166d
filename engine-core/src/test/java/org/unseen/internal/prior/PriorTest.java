package org.unseen.internal.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;

class PriorTest {
  @Test
  void densitiesMatchCommonsStatistics() {
    double x = 0.3;
    assertThat(Prior.parse("a", "normal(1, 2)").logDensity(x))
        .isCloseTo(NormalDistribution.of(1, 2).logDensity(x), within(1e-12));
    assertThat(Prior.parse("a", "half-normal(2)").logDensity(x))
        .isCloseTo(Math.log(2 * NormalDistribution.of(0, 2).density(x)), within(1e-12));
    assertThat(Prior.parse("a", "gamma(3,4)").logDensity(x))
        .isCloseTo(GammaDistribution.of(3, 0.25).logDensity(x), within(1e-12));
    assertThat(Prior.parse("a", "Beta(.5,7)").logDensity(x))
        .isCloseTo(BetaDistribution.of(0.5, 7).logDensity(x), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal(1,2)", "half-normal(2)", "gamma(3,4)", "beta(0.5,7)"})
  void slopesMatchFiniteDifferences(String text) {
    Prior prior = Prior.parse("a", text);
    double difference = (prior.logDensity(0.3 + 1e-6) - prior.logDensity(0.3 - 1e-6)) / 2e-6;
    assertThat(prior.slope(0.3)).isCloseTo(difference, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal(0,0)",
        "gamma(0,1)",
        "beta(1,-1)",
        "normal(0,Inf)",
        "flat",
        "normal(NaN,1)"
      })
  void refusesWhatIsNotProper(String text) {
    assertThatThrownBy(() -> Prior.parse("p", text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("p=" + text)
        .hasMessageContaining("proper");
  }

  @Provide
  Arbitrary<String> nearPriors() {
    Arbitrary<String> argument =
        Arbitraries.of("0", "1", "-2.5", "1e400", "1e-3", "", "x", " 3 ", "(", "1e99999999999");
    return Arbitraries.of("normal(", "half-normal(", "gamma(", "beta(", "beta", "(", "")
        .flatMap(
            start ->
                argument
                    .list()
                    .ofMaxSize(3)
                    .flatMap(
                        all ->
                            Arbitraries.of(")", "", "))")
                                .map(end -> start + String.join(",", all) + end)));
  }

  @Property(seed = "11")
  void anyTextGivesAPriorThatReadsBackOrAClearError(
      @ForAll("nearPriors") String near, @ForAll String any) {
    for (String text : List.of(near, any)) {
      try {
        Prior prior = Prior.parse("a", text);
        assertThat(Prior.parse("a", prior.toString())).isEqualTo(prior);
        assertThat(prior.logDensity(0.5)).isFinite();
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageStartingWith("The prior 'a=");
      }
    }
  }

  @Test
  void aParametersOwnPriorWinsAndStraysAreRefused() {
    Prior own = Prior.normal(1, 1);
    Priors priors =
        new Priors(
            Map.of("detection", Prior.normal(2, 2), "detection_wind", own, "detecton_x", own));
    assertThat(priors.of("detection_wind", Prior.normal(0, 9), "detection")).isEqualTo(own);
    assertThat(priors.of("detection_x", Prior.normal(0, 9), "detection"))
        .isEqualTo(Prior.normal(2, 2));
    assertThatThrownBy(priors::refuseUnknown).hasMessageContaining("Did you mean 'detection_x'");
    assertThatThrownBy(() -> priors.of("sd", Prior.halfNormal(1), "detection"))
        .hasMessageContaining("half-normal(sd)");
  }
}
