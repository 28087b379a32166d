package org.unseen.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

class MarginsTest {
  /** A site from a history such as "1.0", in which a dot is a missed visit. */
  private static MadeVisits site(String history, double... chances) {
    MadeVisits site = new MadeVisits(history.length());
    for (int visit = 0; visit < history.length(); visit++) {
      if (history.charAt(visit) != '.') {
        site.add(visit, history.charAt(visit) - '0', chances[visit % chances.length]);
      }
    }
    return site;
  }

  private static double statistic(Misfit misfit, String name) {
    return misfit.statistic(
        misfit.aspects().stream().filter(one -> one.name().equals(name)).findAny().orElseThrow());
  }

  private static double chanceOf(int history, double[] chances) {
    double chance = 1;
    for (int visit = 0; visit < chances.length; visit++) {
      chance *= (history >> visit & 1) == 1 ? chances[visit] : 1 - chances[visit];
    }
    return chance;
  }

  private static double[] chances(long seed, int visits) {
    Rng rng = Rng.seeded(seed);
    double[] chances = new double[visits];
    Arrays.setAll(chances, visit -> 0.1 + 0.8 * rng.uniform());
    return chances;
  }

  @Test
  void historiesAreComparedWithinEachPatternOfMissedVisits() {
    String[] histories = {"00", "10", "01", "11", "0.", "1."};
    int[] sites = {50, 20, 10, 20, 5, 5};
    double[] expected = {60, 15, 10, 15, 7, 3};
    // An occupied site is detected with chances 0.6 and 0.5, and half of the sites are occupied.
    DetectionMargins margins = DetectionMargins.ofVisits(2, "species");
    double pearson = 0;
    for (int h = 0; h < histories.length; h++) {
      for (int i = 0; i < sites[h]; i++) {
        margins.add(0.5, site(histories[h], 0.6, 0.5));
      }
      pearson += Math.pow(sites[h] - expected[h], 2) / expected[h];
    }
    margins.endGroup();
    Misfit misfit = margins.misfit();
    assertThat(misfit.pearson()).isCloseTo(pearson, within(1e-10));
    assertThat(misfit.aspects()).extracting(Aspect::name).containsExactly("histories", "visits");
    assertThat(misfit.blindSpots()).hasSize(1);
  }

  @Property(seed = "1", tries = 30)
  void frequenciesAndMomentsAreThoseOfAllHistories(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int visits, @ForAll boolean alike) {
    double[] chances = chances(seed, visits);
    if (alike) {
      Arrays.fill(chances, chances[0]);
    }
    FrequencyTable table = new FrequencyTable(visits);
    table.expect(chances, visits, 1e12);
    DetectedMoments law = new DetectedMoments();
    law.clear();
    Arrays.stream(chances).forEach(chance -> law.add(chance, 1));
    double[] moments = new double[4];
    for (int history = 0; history < 1 << visits; history++) {
      int detections = Integer.bitCount(history);
      table.observe(detections, 1e12 * chanceOf(history, chances));
      for (int power = 1; power <= 4 && history > 0; power++) {
        moments[power - 1] +=
            Math.pow(detections - Arrays.stream(chances).sum(), power)
                * chanceOf(history, chances)
                / (1 - chanceOf(0, chances));
      }
    }
    Misfit misfit = new Misfit();
    table.drainInto(misfit);
    assertThat(misfit.pearson()).isZero();
    assertThat(law.givenDetection()).containsExactly(moments, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 5000", "0.0, 7", "1.0, 7", "0.999, 400"})
  void manyVisitsNeitherUnderflowNorLoseSites(double chance, int visits) {
    double[] chances = new double[visits];
    Arrays.fill(chances, chance);
    FrequencyTable table = new FrequencyTable(visits);
    table.expect(chances, visits, 500);
    chances[0] = Math.abs(chance - 1e-13);
    table.expect(chances, visits, 500);
    for (int count = 0; count <= visits; count++) {
      table.observe(count, 1000 * BinomialDistribution.of(visits, chance).probability(count));
    }
    Misfit misfit = new Misfit();
    table.drainInto(misfit);
    assertThat(misfit.freemanTukey()).isCloseTo(0, within(1e-9));
  }

  /**
   * The mean and the mean square of a statistic, over sets of 60 sites with 5 seasons of 2 visits.
   */
  private static double[] overSeasons(
      String aspect, double detectionSpread, double occupancySpread) {
    Rng rng = Rng.seeded(5);
    int sets = 400;
    double[] moments = new double[2];
    for (int set = 0; set < sets; set++) {
      DetectionMargins within = DetectionMargins.ofVisits(2, "season");
      SeasonMargins between = new SeasonMargins(5);
      for (int site = 0; site < 60; site++) {
        double detection = 1 / (1 + Math.exp(detectionSpread * rng.normal()));
        double occupancy = 1 / (1 + Math.exp(occupancySpread * rng.normal()));
        within.beginSite();
        for (int season = 0; season < 5; season++) {
          boolean occupied = Variates.bernoulli(rng, occupancy);
          MadeVisits made = new MadeVisits(2);
          for (int visit = 0; visit < 2; visit++) {
            made.add(visit, occupied && Variates.bernoulli(rng, detection) ? 1 : 0, 0.5);
          }
          between.add(site, season, made.anyCount(), within.add(0.5, made));
        }
      }
      within.endGroup();
      Misfit misfit = within.misfit();
      between.test(misfit);
      assertThat(misfit.blindSpots()).isEmpty();
      moments[0] += statistic(misfit, aspect) / sets;
      moments[1] += Math.pow(statistic(misfit, aspect), 2) / sets;
    }
    return moments;
  }

  @ParameterizedTest
  @CsvSource({"site_heterogeneity, 1.5, 0", "persistence, 0, 1.5"})
  void lastingDifferencesBetweenSitesShowEvenInTwoVisits(
      String aspect, double detectionSpread, double occupancySpread) {
    assertThat(overSeasons(aspect, 0, 0)).containsExactly(new double[] {0, 1}, within(0.22));
    assertThat(overSeasons(aspect, detectionSpread, occupancySpread)[0]).isGreaterThan(3);
  }

  /** At the truth, with chances that differ by visit, each statistic has its textbook mean. */
  @Test
  void statisticsAreCentredAndScaled() {
    Rng rng = Rng.seeded(3);
    double[] chances = {0.1, 0.5, 0.2, 0.6, 0.3, 0.15};
    int sets = 600;
    double[] means = new double[4];
    for (int set = 0; set < sets; set++) {
      DetectionMargins margins = DetectionMargins.ofVisits(chances.length, "species");
      for (int i = 0; i < 100; i++) {
        MadeVisits site = new MadeVisits(chances.length);
        boolean occupied = Variates.bernoulli(rng, 0.6);
        for (int visit = i % 2; visit < chances.length; visit++) {
          site.add(
              visit, occupied && Variates.bernoulli(rng, chances[visit]) ? 1 : 0, chances[visit]);
        }
        margins.add(0.6, site);
      }
      margins.endGroup();
      Misfit misfit = margins.misfit();
      means[0] += statistic(misfit, "heterogeneity") / sets;
      means[1] += Math.pow(statistic(misfit, "heterogeneity"), 2) / sets;
      means[2] += statistic(misfit, "visits") / chances.length / sets;
      means[3] += statistic(misfit, "trend") / sets;
    }
    assertThat(means[0]).isCloseTo(0, within(0.13));
    assertThat(means[1]).isCloseTo(1, within(0.2));
    assertThat(means[2]).isCloseTo(1, within(0.1));
    assertThat(means[3]).isCloseTo(1.2, within(0.3));
  }

  @Test
  void anErrorInTheChanceOfDetectionHardlyMovesTheDispersion() {
    double[] statistics = new double[2];
    for (int k = 0; k < 2; k++) {
      DetectionMargins margins = DetectionMargins.ofTotals(4, "species");
      int[] binomial = {100, 400, 600, 400, 100};
      for (int detections = 0; detections <= 4; detections++) {
        for (int i = 0; i < binomial[detections]; i++) {
          margins.addTotal(1, 0.5 + 0.015 * k, 4, detections);
        }
      }
      margins.endGroup();
      statistics[k] = statistic(margins.misfit(), "heterogeneity");
    }
    // The error is over two standard errors of the chance.
    assertThat(statistics[0]).isZero();
    assertThat(statistics[1]).isCloseTo(0, within(0.15));
  }

  @Test
  void runsAreZeroOverAllOrdersOfAHistoryAndPositiveForStreaks() {
    DetectionMargins all = DetectionMargins.ofVisits(4, "species");
    DetectionMargins streaks = DetectionMargins.ofVisits(4, "species");
    for (String history : new String[] {"1100", "0011", "1010", "0101", "1001", "0110"}) {
      all.add(1, site(history, 0.3));
      streaks.add(1, site(history.charAt(0) == '1' ? "1100" : "0011", 0.3));
    }
    all.endGroup();
    streaks.endGroup();
    assertThat(statistic(all.misfit(), "runs")).isZero();
    assertThat(statistic(streaks.misfit(), "runs"))
        .isCloseTo(6 * 0.5 / Math.sqrt(6 * 2 / 16.0), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"1, Infinity", "0.6, Infinity", "0.7, 1.5"})
  void countStatisticsAreCentredForEachMixture(double occupancy, double size) {
    Rng rng = Rng.seeded(4);
    CountMargins margins = new CountMargins(3);
    MadeVisits site = new MadeVisits(3);
    for (int i = 0; i < 40_000; i++) {
      int animals =
          Double.isFinite(size)
              ? Variates.negativeBinomial(rng, 3, size)
              : Variates.poisson(rng, 3);
      animals *= Variates.bernoulli(rng, occupancy) ? 1 : 0;
      site.clear();
      for (int visit = 0; visit < 3; visit++) {
        site.add(visit, Variates.binomial(rng, animals, 0.2 + 0.2 * visit), 0.2 + 0.2 * visit);
      }
      margins.add(occupancy, 3, size, site);
    }
    Misfit misfit = margins.misfit();
    assertThat(statistic(misfit, "heterogeneity")).isBetween(-5.0, 5.0);
    assertThat(statistic(misfit, "zeros")).isBetween(-3.0, 3.0);
    assertThat(statistic(misfit, "visits")).isLessThan(14);
  }

  @ParameterizedTest
  @CsvSource({
    "1.. 01. 001 000, ",
    "110 101 100 0.., first visit",
    "1.. 0.. .1., two usable",
    "1.. 01. 001 000 110, ",
    "110 011 100 0.., "
  })
  void visitsThatFollowTheFindingsAreNoticed(String histories, String words) {
    VisitRules rules = new VisitRules(3);
    for (int copy = 0; copy < 5; copy++) {
      for (String history : histories.split(" ", -1)) {
        rules.add(site(history, 0.5));
      }
    }
    assertThat(rules.stopAtFirst())
        .isEqualTo(histories.equals("1.. 01. 001 000") || histories.equals("1.. 0.. .1."));
    if (words == null) {
      assertThat(rules.obstacle()).isNull();
    } else {
      assertThat(rules.obstacle()).contains(words);
    }
  }
}
