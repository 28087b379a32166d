package org.unseen.internal.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.composition.Communities.matrix;
import static org.unseen.internal.composition.Communities.options;
import static org.unseen.internal.composition.Communities.test;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.ResponseFamily;
import org.unseen.TermTest;
import org.unseen.internal.data.SpeciesMatrix;

/** Data that are ordinary in the field, and hard on a likelihood. */
class AwkwardDataTest {
  private static final double[] UNDERDISPERSED = {5, 7, 5, 7, 6, 7};

  /** Three sites against three. */
  private static final SpeciesMatrix AWKWARD =
      matrix(
          new double[] {0, 0, 0, 0, 0, 0},
          new double[] {4, 0, 9, 0, 2, 0},
          new double[] {0, 0, 0, 1, 0, 0},
          UNDERDISPERSED,
          new double[] {3, 3, 3, 3, 3, 3},
          new double[] {1, 6, 11, 90, 150, 2400});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "negbin",
        "poisson",
        "binomial",
        "gaussian",
        "gaussian 1",
        "gaussian 2",
        "hurdle-lognormal",
        "hurdle-gamma",
        "tweedie",
        "tweedie 1.5",
        "tweedie 1.9"
      })
  void everyResultIsFiniteAndEveryFitConverges(String family) {
    for (String formula : new String[] {"~ group", "~ group + offset(log(effort))", "~ x"}) {
      for (boolean siteEffects : new boolean[] {false, true}) {
        CompositionOutcome outcome = test(AWKWARD, options(formula, family, siteEffects, 19));
        TermTest term = outcome.terms().get(0);
        String label = formula + (siteEffects ? " with site effects" : "");
        assertThat(term.statistic()).as(label).isFinite().isNotNegative();
        assertThat(term.p()).as(label).isBetween(0.05, 1.0);
        assertThat(outcome.warnings()).as(label).noneMatch(warning -> warning.contains("converge"));
        assertThat(term.species())
            .as(label)
            .allMatch(species -> Double.isFinite(species.statistic()));
        assertThat(outcome.model().cells(1))
            .as(label)
            .allMatch(cell -> Double.isFinite(cell.residual()));
      }
    }
  }

  @Test
  void aSpeciesThatWasNeverSeenAddsNothing() {
    CompositionOutcome outcome = test(AWKWARD, options("~ group", "negbin", false, 19));
    assertThat(outcome.terms().get(0).species().get(0)).isEqualTo(new TermTest.Species("1", 0, 1));
    assertThat(outcome.terms().get(0).df()).isEqualTo(6);
    assertThat(outcome.warnings()).singleElement().asString().contains("Absent from every site");
  }

  @Test
  void aSpeciesSeenOnceHasTheStatisticOfTheLimit() {
    TermTest term = test(AWKWARD, options("~ group", "negbin", false, 1)).terms().get(0);
    assertThat(term.species().get(2).statistic()).isCloseTo(2 * Math.log(2), within(1e-7));
  }

  @Test
  void countsLessVariableThanPoissonAreFittedAsPoisson() {
    CompositionOutcome negbin =
        test(matrix(UNDERDISPERSED), options("~ group", "negbin", false, 1));
    CompositionOutcome poisson =
        test(matrix(UNDERDISPERSED), options("~ group", "poisson", false, 1));
    assertThat(negbin.model().dispersions()[0]).isCloseTo(0, within(1e-15));
    assertThat(negbin.terms().get(0).statistic())
        .isCloseTo(poisson.terms().get(0).statistic(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"gaussian", "gaussian 1", "tweedie 1.5", "hurdle-gamma", "hurdle-lognormal"})
  void theUnitOfAnAmountDoesNotMatter(String family) {
    SpeciesMatrix grams = Communities.simulate(ResponseFamily.TWEEDIE, 3, 12, -1, 1);
    TermTest expected = test(grams, options("~ group + x", family, false, 19)).terms().get(1);
    for (double unit : new double[] {1e-12, 1e12}) {
      double[][] scaled = new double[grams.species()][grams.sites()];
      for (int j = 0; j < scaled.length; j++) {
        int species = j;
        Arrays.setAll(scaled[j], site -> unit * grams.value(species, site));
      }
      TermTest found =
          test(matrix(scaled), options("~ group + x", family, false, 19)).terms().get(1);
      assertThat(found.statistic()).isCloseTo(expected.statistic(), within(1e-5));
      assertThat(found.p()).isEqualTo(expected.p());
    }
  }

  @Test
  void countsInTheMillionsConverge() {
    SpeciesMatrix reads = Communities.simulate(ResponseFamily.NEGBIN, 4, 12, 15, 1);
    CompositionOutcome outcome = test(reads, options("~ group + x", "negbin", false, 19));
    assertThat(outcome.warnings()).isEmpty();
    // Such counts are all but gamma amounts.
    assertThat(outcome.terms().get(1).statistic())
        .isCloseTo(
            test(reads, options("~ group + x", "gamma", false, 1)).terms().get(1).statistic(),
            within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hurdle-lognormal", "hurdle-gamma"})
  void aHurdleConvergesForSpeciesThatMissWholeBlocks(String family) {
    SpeciesMatrix patchy =
        matrix(
            new double[] {0, 0, 0, 0, 0, 0, 0, 0, 1, 4, 2, 7, 0, 0, 0, 0},
            new double[] {0, 0, 0, 0, 2, 0, 5, 1, 0, 3, 0, 0, 0, 0, 0, 0},
            new double[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 6, 1, 0, 2});
    assertThat(test(patchy, options("~ block + group", family, false, 99)).terms())
        .allMatch(term -> term.failedResamples() == 0);
  }
}
