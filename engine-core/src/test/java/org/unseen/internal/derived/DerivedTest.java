package org.unseen.internal.derived;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.unseen.Estimate;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.formula.Range;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;

class DerivedTest {
  private static final double Z = 1.959963984540054;

  private static Estimate wald(double value, double se) {
    return new Estimate(value, se, value - Z * se, value + Z * se);
  }

  /** With a = 1 (0.5) and b = 2 (1.5), whose covariance is -0.3. */
  private static Estimate of(String expression) {
    Optimum optimum =
        new Optimum(
            List.of(wald(1, 0.5), wald(2, 1.5)),
            new double[] {1, 2},
            new double[] {0.25, -0.3, -0.3, 2.25},
            0,
            2,
            10,
            0,
            Map.of(),
            true,
            List.of(),
            null,
            EffectErrors.none(2));
    return Derived.all(Map.of("q", Calculation.parse(expression)), List.of("a", "b[x]"))
        .get(0)
        .estimate(optimum, 0.95);
  }

  private static double plogis(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static void assertClose(Estimate found, double... expected) {
    assertThat(new double[] {found.estimate(), found.se(), found.lower(), found.upper()})
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void aFunctionOfALinearPredictorHasItsIntervalCarriedThrough() {
    double se = Math.sqrt(0.25 - 0.6 + 2.25);
    assertClose(of("a + `b[x]`"), 3, se, 3 - Z * se, 3 + Z * se);
    for (String share :
        List.of(
            "plogis(a + `b[x]`)",
            "exp(a + `b[x]`) / (1 + exp(a + `b[x]`))",
            "1 / (1 + exp(-a - `b[x]`))")) {
      assertClose(
          of(share),
          plogis(3),
          plogis(3) * plogis(-3) * se,
          plogis(3 - Z * se),
          plogis(3 + Z * se));
    }
    assertClose(
        of("1 - exp(a + `b[x]`)"),
        1 - Math.exp(3),
        Math.exp(3) * se,
        1 - Math.exp(3 + Z * se),
        1 - Math.exp(3 - Z * se));
    assertClose(
        of("100 * (exp(-a) - 1)"),
        100 * Math.expm1(-1),
        50 * Math.exp(-1),
        100 * Math.expm1(-1 - Z / 2),
        100 * Math.expm1(-1 + Z / 2));
  }

  @Test
  void aDifferenceOfProbabilitiesIsSymmetricOnFishersScale() {
    double gap = plogis(3) - plogis(1);
    double byB = plogis(3) * plogis(-3);
    double byA = byB - plogis(1) * plogis(-1);
    double se = Math.sqrt(0.25 * byA * byA - 0.6 * byA * byB + 2.25 * byB * byB);
    double centre = Math.log((1 + gap) / (1 - gap)) / 2;
    double half = Z * se / (1 - gap * gap);
    assertClose(
        of("plogis(a + `b[x]`) - plogis(a)"),
        gap,
        se,
        Math.tanh(centre - half),
        Math.tanh(centre + half));
  }

  @Test
  void theEndsOfAFallingStepAreInOrder() {
    assertClose(of("`b[x]` < 0"), 0, 0, 0, 1);
  }

  @Test
  void anOpenEndStaysOpenOnTheRightSide() {
    Estimate size = new Estimate(200, 90, 100, Double.NaN);
    Estimate found =
        Derived.all(Map.of("share", Calculation.parse("50 / N")), List.of("N"))
            .get(0)
            .estimate(List.of(size), 0.95);
    assertThat(List.of(found.estimate(), found.lower(), found.upper()))
        .containsExactly(0.25, Double.NaN, 0.5);
  }

  @Property(seed = "3", tries = 300)
  void aRangeHoldsEveryValue(@ForAll long seed) {
    Random random = new Random(seed);
    Calculation calculation = Calculation.parse(expression(random, 4));
    Range range = calculation.range(List.of(Range.REAL, Range.REAL));
    double value =
        calculation.value(new double[] {random.nextGaussian(), 3 * random.nextGaussian()});
    assertThat(value < range.least() || value > range.most()).as(calculation.text()).isFalse();
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return List.of("a", "b", "2", "0.5").get(random.nextInt(4));
    }
    List<String> forms =
        List.of(
            "(X + Y)",
            "(X - Y)",
            "(X * Y)",
            "(X / Y)",
            "exp(X)",
            "plogis(X)",
            "-X",
            "sqrt(X)",
            "log(X)",
            "(X)^2");
    return forms
        .get(random.nextInt(forms.size()))
        .replace("X", expression(random, depth - 1))
        .replace("Y", expression(random, random.nextInt(depth)));
  }

  @Test
  void refusesWhatIsNoArithmeticOnParameters() {
    assertThatThrownBy(() -> of("plogis(aa)")).hasMessageContaining("no parameter 'aa'");
    assertThatThrownBy(() -> of("b[x]")).hasMessageContaining("backticks");
    assertThatThrownBy(() -> of("scale(a)")).hasMessageContaining("not arithmetic");
  }
}
