package org.unseen.internal.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.composition.Communities.analysis;
import static org.unseen.internal.composition.Communities.matrix;
import static org.unseen.internal.composition.Communities.options;
import static org.unseen.internal.composition.Communities.simulate;
import static org.unseen.internal.composition.Communities.test;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

class ResamplingTest {
  /** All 6^6 draws of sites are equally likely, and many tie with the data. */
  @Test
  void threeAgainstThreeMatchesEnumeration() {
    double[] y = {1, 0, 1, 0, 2, 1};
    double observed = poissonStatistic(4, 1);
    double reached = 0;
    double tied = 0;
    int draws = 46_656;
    for (int draw = 0; draw < draws; draw++) {
      double[] totals = new double[2];
      for (int site = 0, rest = draw; site < 6; site++, rest /= 6) {
        totals[site % 2] += y[rest % 6];
      }
      double statistic = poissonStatistic(totals[0], totals[1]);
      reached += statistic > observed - 1e-9 ? 1.0 / draws : 0;
      tied += Math.abs(statistic - observed) < 1e-9 ? 1.0 / draws : 0;
    }
    assertThat(tied).isGreaterThan(0.04);
    assertThat(test(matrix(y), options("~ group", "poisson", false, 19_999)).terms().get(0).p())
        .isCloseTo(reached, within(0.008));
  }

  private static double poissonStatistic(double first, double second) {
    double mean = (first + second) / 2;
    return 2
        * ((first > 0 ? first * Math.log(first / mean) : 0)
            + (second > 0 ? second * Math.log(second / mean) : 0));
  }

  /** Under the null model of the second term, with an offset, resamples have the fitted means. */
  @ParameterizedTest
  @CsvSource({
    "negbin, NEGBIN",
    "poisson, POISSON",
    "binomial, BINOMIAL",
    "gaussian, GAUSSIAN",
    "tweedie 1.5, TWEEDIE"
  })
  void resamplesFollowTheNullModelAtTheReceivingSite(String family, ResponseFamily truth) {
    int sites = 200;
    double[] x = Communities.sites(sites).column("x").values();
    double[][] predictor = new double[1][sites];
    for (int site = 0; site < sites; site++) {
      predictor[0][site] = x[site] - site % 2;
    }
    SpeciesMatrix matrix =
        matrix(new CorrelatedSpecies(truth, 0.5, 1.5, true, 0).draw(predictor, Rng.seeded(1)));
    List<Cell> fitted =
        test(matrix, options("~ group + offset(x)", family, false, 1)).model().cells(1);
    CompositionAnalysis analysis =
        analysis(matrix, options("~ group + effort + offset(x)", family, false, 100));
    double[] totals = new double[4];
    double[] expected = new double[4];
    analysis.forEachResample(
        analysis.design().terms().get(1),
        y -> {
          for (int site = 0; site < sites; site++) {
            int stratum = site % 2 + (x[site] > 0 ? 2 : 0);
            totals[stratum] += y[site] / 5000;
            expected[stratum] += fitted.get(site).mean() / 5000;
          }
        });
    assertThat(totals).containsExactly(expected, within(0.08));
  }

  @ParameterizedTest
  @CsvSource({
    "NEGBIN",
    "POISSON",
    "BINOMIAL",
    "GAUSSIAN",
    "LOGNORMAL",
    "GAMMA",
    "HURDLE_LOGNORMAL",
    "HURDLE_GAMMA",
    "TWEEDIE"
  })
  void residualsAreStandardNormalUnderTheTrueFamily(ResponseFamily family) {
    String label =
        CompositionOptions.label(family) + (family == ResponseFamily.TWEEDIE ? " 1.5" : "");
    List<Cell> cells =
        test(simulate(family, 1, 1500, 0, 1), options("~ group + x", label, false, 1))
            .model()
            .cells(1);
    for (double[] point : new double[][] {{-1.2816, 0.1}, {0, 0.5}, {1.2816, 0.9}}) {
      assertThat(cells.stream().filter(cell -> cell.residual() < point[0]).count() / 1500.0)
          .isCloseTo(point[1], within(0.03));
    }
    double squares =
        cells.stream()
            .mapToDouble(cell -> Math.pow(cell.value() - cell.mean(), 2) / cell.variance())
            .sum();
    assertThat(squares / 1500).isCloseTo(1, within(0.25));
  }

  @Test
  void aSitesSpeciesStayTogether() {
    double[] y = {0.3, 1.9, 4.2, 0.7, 2.5, 8.1, 1.1, 3.3};
    CompositionAnalysis analysis =
        analysis(matrix(y, y), options("~ group + x", "tweedie 1.5", false, 5));
    List<double[]> responses = new ArrayList<>();
    analysis.forEachResample(analysis.design().terms().get(1), responses::add);
    assertThat(responses.get(0)).containsExactly(responses.get(1)).isNotEqualTo(responses.get(2));
  }

  @Test
  void blocksKeepSitesWithinThemAndClustersMoveWhole() {
    double[] place = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    for (boolean whole : new boolean[] {false, true}) {
      CompositionOptions options =
          new CompositionOptions(
              Formula.parse("~ x"),
              ResponseFamily.GAUSSIAN,
              OptionalDouble.empty(),
              false,
              whole ? null : "block",
              whole ? "block" : null,
              50,
              1);
      CompositionAnalysis analysis = analysis(matrix(place), options);
      boolean[] reachesFirstSite = new boolean[place.length];
      analysis.forEachResample(
          analysis.design().terms().get(0),
          source -> {
            reachesFirstSite[(int) source[0]] = true;
            for (int site = 0; site < place.length; site++) {
              if (whole) {
                assertThat(source[site]).isEqualTo(source[site - site % 4] + site % 4);
              } else {
                assertThat((int) source[site] / 4).isEqualTo(site / 4);
              }
            }
          });
      for (int site = 0; site < place.length; site++) {
        assertThat(reachesFirstSite[site]).isEqualTo(whole ? site % 4 == 0 : site < 4);
      }
    }
  }

  @Test
  void stepDownComparesEachSpeciesWithThoseBelowIt() {
    Exceedances counts = new Exceedances(new double[] {3, 9, 1});
    counts.add(new double[] {0, 8, 0});
    counts.add(new double[] {0, 0, 4});
    counts.add(new double[] {3 - 1e-9, 0, 0});
    counts.add(new double[] {1, 12, 0});
    // The weakest is reached once, but may not have a lower p than the one above it.
    assertThat(counts.speciesP()).containsExactly(3 / 5.0, 2 / 5.0, 3 / 5.0);
    assertThat(counts.communityP()).isEqualTo(2 / 5.0);
  }

  @Test
  void aFailedResampleIsCountedAndRaisesP() {
    Exceedances counts = new Exceedances(new double[] {5});
    counts.add(new double[] {1});
    counts.addFailure();
    assertThat(counts.failed()).isOne();
    assertThat(counts.communityP()).isEqualTo(2 / 3.0);
    assertThat(counts.speciesP()).containsExactly(2 / 3.0);
  }

  @ParameterizedTest
  @CsvSource({"negbin, false", "tweedie 1.5, false", "hurdle-gamma, true"})
  void threadsDoNotChangeTheResult(String family, boolean siteEffects) {
    CompositionAnalysis analysis =
        analysis(
            simulate(ResponseFamily.NEGBIN, 20, 10, 1, 1),
            options("~ group + x", family, siteEffects, 60));
    try (Scheduler three = new Scheduler(3)) {
      assertThat(analysis.run(three, Progress.NONE).terms())
          .isEqualTo(analysis.run(new Scheduler(1), Progress.NONE).terms());
    }
  }
}
