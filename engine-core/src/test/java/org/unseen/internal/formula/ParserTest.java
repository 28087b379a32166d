package org.unseen.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          -x^2 # -9
          2^x^2 # 512
          2^-1 * x # 1.5
          10 - x - 2 # 5
          12 / x / 2 # 2
          1 + x * -2e-1 # 0.4
          x > 2 & x < 3 | x == 3 # 1
          ifelse(x >= 4, 1, pmin(x, .5)) # 0.5
          cos(pi) + log(8, base = 2) # 2
          plogis(log(x)) # 0.75
          dnorm(x, sd = 2, mean = 1) # 0.12098536225957168
          """)
  void followsTheArithmeticOfR(String text, double expected) {
    assertThat(Expression.parse(text).evaluate(Frames.ofX(3))[0])
        .isCloseTo(expected, within(1e-14));
  }

  @Test
  void listsItsVariables() {
    assertThat(Formula.parse("~ `tree cover` * sin(pi * day) + offset(log(area))").variables())
        .containsExactly("tree cover", "day", "area");
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    String crossed = String.join("*", IntStream.range(0, 40).mapToObj(i -> "v" + i).toList());
    for (String formula :
        List.of(
            "(".repeat(4000),
            "-".repeat(4000),
            "x^".repeat(4000),
            "x+".repeat(4000),
            " ".repeat(20_000),
            crossed)) {
      assertThatThrownBy(() -> Formula.parse(formula))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("limit");
    }
  }

  @Property(seed = "21", tries = 1500, edgeCases = EdgeCasesMode.NONE)
  void anyFormulaGivesAFiniteDesignOrAClearRefusal(@ForAll("formulas") String text) {
    try {
      Formula formula = Formula.parse(text);
      assertThat(Formula.parse(formula.text())).isEqualTo(formula);
      Design design = Designs.build(formula, Frames.sample());
      Design again = Recipe.fromMap(design.recipe().toMap()).apply(Frames.sample());
      for (int row = 0; row < Frames.ROWS; row++) {
        assertThat(design.complete(row)).isTrue();
        assertThat(Frames.row(again, row)).isEqualTo(Frames.row(design, row));
      }
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1).matches(".*[.?]");
    }
  }

  @Provide
  Arbitrary<String> formulas() {
    Arbitrary<String> noise =
        Arbitraries.strings().withChars("xa01.e+-*:/^()`'\"=,|~ \n").ofMaxLength(8);
    return Arbitraries.frequencyOf(Tuple.of(3, grown(3)), Tuple.of(1, noise));
  }

  private static Arbitrary<String> grown(int depth) {
    Arbitrary<String> leaf =
        Arbitraries.of("x", "x", "z", "z", "a", "b", "0", "1", "3", "pi", "'wet'", "1e300");
    if (depth == 0) {
      return leaf;
    }
    Arbitrary<String> inner = grown(depth - 1);
    Arbitrary<String> shapes =
        Arbitraries.of(
            "@+#",
            "@+#",
            "@*#",
            "@:#",
            "@-#",
            "@/#",
            "@^#",
            "(@)",
            "-@",
            "I(@==#)",
            "I(@*#)",
            "s(@)",
            "s(@,k=#)",
            "poly(@,#)",
            "scale(@)",
            "log(@)",
            "exp(@)",
            "factor(@)",
            "offset(@)",
            "relevel(@,#)");
    return Arbitraries.oneOf(
        leaf,
        Combinators.combine(shapes, inner, inner)
            .as((shape, a, b) -> shape.replace("@", a).replace("#", b)));
  }
}
