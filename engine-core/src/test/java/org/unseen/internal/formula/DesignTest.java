package org.unseen.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Tables;
import org.unseen.internal.reading.Layouts;

class DesignTest {
  /** The expected columns are those of R's model.matrix. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ~ a*b | Intercept a[mid] a[wet] b[q] a[mid]:b[q] a[wet]:b[q]
          ~ 0+a+b | a[dry] a[mid] a[wet] b[q]
          ~ 0+x:a+b | b[p] b[q] x:a[dry] x:a[mid] x:a[wet]
          ~ a/x | Intercept a[mid] a[wet] a[dry]:x a[mid]:x a[wet]:x
          ~ a+a:b | Intercept a[mid] a[wet] a[dry]:b[q] a[mid]:b[q] a[wet]:b[q]
          ~ 0+a:b | a[dry]:b[p] a[mid]:b[p] a[wet]:b[p] a[dry]:b[q] a[mid]:b[q] a[wet]:b[q]
          ~ (x+z+b)^2-x:z | Intercept x z b[q] x:b[q] z:b[q]
          ~ z:x+x+x | Intercept x z:x
          ~ b*x-1 | b[p] b[q] x b[q]:x
          ~ -1 + x + offset(z) | x
          scale( x )+I(x ^ 2) | Intercept scale(x) I(x^2)
          """)
  void makesTheColumnsThatRDoes(String formula, String names) {
    assertThat(Frames.design(formula).names()).containsExactly(names.split(" ", -1));
  }

  @Test
  void fillsColumnsTermsAndOffsets() {
    Design design =
        Frames.design("~ relevel(a, 'wet') * x + I(a == 'mid'):z + offset(log(x + 1)) + offset(z)");
    assertThat(Frames.row(design, 2)).containsExactly(1, 0, 1, 3.2, 0, 3.2, 0, 3);
    assertThat(design.offset()[2]).isCloseTo(Math.log(4.2) + 3, within(1e-14));
    assertThat(design.terms().get(2))
        .isEqualTo(new Term("relevel(a, \"wet\"):x", List.of("a", "x"), 4, 6));
  }

  @Test
  void polynomialsAreThoseOfR() {
    Design design = Frames.design("~ 0 + poly(x, 3)");
    assertThat(Frames.row(design, 1))
        .containsExactly(
            new double[] {0.0668456595023, -0.1962269074394, -0.1599441047792}, within(1e-11));
    assertThat(Frames.row(design.recipe().apply(Frames.ofX(20)), 0))
        .containsExactly(new double[] {0.86899357353, 3.95684906953, 17.3820020261}, within(1e-9));
    assertThat(Frames.row(Frames.design("~ poly(z, 2, raw = TRUE)"), 1)).containsExactly(1, 5, 25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site y1 y2 elev t1 t2 / A 1 NA 1 0 8 / B 0 0 2 2 NA / C 0 1 6 4 6",
        "site visit y elev t / A 1 1 1 0 / A 2 NA 1 8 / B 1 0 2 2 / B 2 0 2 NA / C 1 0 6 4 / C 2 1"
            + " 6 6"
      })
  void scaleCountsEachSiteOnceAndMissedVisitsToo(String table) {
    SurveyData survey = Layouts.survey(Tables.of(table));
    Design design =
        Designs.build(
            Formula.parse("~ scale(elev) + scale(t)"), survey.frame(Axis.VISIT), survey.made());
    assertThat(Frames.row(design, 0))
        .containsExactly(new double[] {1, -2 / Math.sqrt(7), -4 / Math.sqrt(10)}, within(1e-14));
    assertThat(IntStream.range(0, 6).filter(design::used)).containsExactly(0, 2, 4, 5);
    assertThat(design.complete(1)).isTrue();
    assertThat(design.lacking(3)).isEqualTo("t");
  }

  @Test
  void aSiteThatLacksACovariateIsRefusedByName() {
    SurveyData survey =
        Layouts.survey(Tables.of("site y1 y2 elev / Marsh 1 0 3 / Ridge 0 0 NA / Bog 1 1 5"));
    for (Frame frame : List.of(survey.frame(Axis.SITE), survey.frame(Axis.VISIT))) {
      assertThatThrownBy(() -> Designs.build(Formula.parse("~ elev"), frame))
          .hasMessageContaining("site Ridge")
          .hasMessageContaining("elev");
    }
  }

  @Test
  void aLevelSeenOnlyInUnwantedRowsGetsNoColumn() {
    Design design =
        Designs.build(
            Formula.parse("~ a"),
            Frame.of(Tables.of("a / bog / dry / wet")),
            new boolean[] {false, true, true});
    assertThat(design.names()).containsExactly("Intercept", "a[wet]");
    assertThat(design.complete(0)).isFalse();
  }

  @Test
  void datesCountFromTheFirstYearOfTheFit() {
    Design design =
        Designs.build(Formula.parse("~ day"), Frame.of(Tables.of("day / 2024-02-01 / 2024-01-03")));
    assertThat(design.column(1)).containsExactly(32, 3);
    assertThat(design.notes()).singleElement().asString().contains("day 1 is 2024-01-01");
    assertThat(design.recipe().apply(Frame.of(Tables.of("day / 2025-01-01"))).column(1))
        .containsExactly(367);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          ~ x + z + I(1e9 + 1e6 * x) # I(1000000000 + 1000000 * x) is collinear with x,
          ~ x + b + z + I(x - 2*z) # collinear with x, z,
          ~ x + s(x, k=4) # s(x).linear is collinear with x
          ~ I(0*x + 2) # the same in every row
          ~ log(z) # row 1: log(z) is infinite
          ~ sqrt(x - 1) # is undefined
          ~ scale(0*x) # does not vary
          ~ factor(0*x) # only 1 level
          ~ log(a) # a is a factor
          ~ s(a) # a is a factor, so it cannot be smoothed
          ~ s(z) # z has only 7 distinct values, and s(z) needs 10. Write s(z, k=7)
          ~ s(x, k=2) # k must be a whole number from 3
          ~ s(x, z) # of one covariate
          ~ s(x):a # cannot be part of an interaction
          ~ I(s(x)) # a term of its own
          ~ poly(z, 7) # Lower the degree
          ~ x^2 # Write I(x^2)
          ~ 2*x # is not a term
          ~ x + (1|a) # Random intercepts
          ~ scal(x) # Did you mean 'scale'?
          ~ I(a == 'wt') # Did you mean 'wet'?
          ~ x z # expected an operator
          ~ log(x # a closing bracket
          ~ x + # at its end
          y ~ x # before its ~
          """)
  void refusesWithTheCause(String formula, String message) {
    assertThatThrownBy(() -> Frames.design(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void largeOriginsAndSmallUnitsAreNotCollinearity() {
    assertThat(Frames.design("~ I(5e6 + x) + I((5e3 + x)^2) + I(z * 1e-200)").columns())
        .isEqualTo(4);
  }
}
