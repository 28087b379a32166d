package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.AspectOfFit;
import org.unseen.Backend;
import org.unseen.CaptureModel;
import org.unseen.Method;
import org.unseen.internal.random.Rng;

class GoodnessOfFitTest {
  /** Half of the sites are occupied, and a tenth of the visits missed. */
  private static int[][] detections(Rng rng, int sites, int visits, String fault) {
    int[][] histories = new int[sites][visits];
    for (int site = 0; site < sites; site++) {
      boolean occupied = rng.uniform() < 0.5;
      for (int visit = 0; visit < visits; visit++) {
        double chance =
            switch (fault) {
              case "heterogeneity" -> site % 2 == 0 ? 0.15 : 0.85;
              case "visits" -> 0.8 - 0.75 * visit / (visits - 1);
              case "runs" -> visit > 0 && histories[site][visit - 1] == 1 ? 0.8 : 0.2;
              default -> 0.4;
            };
        histories[site][visit] = occupied && rng.uniform() < chance ? 1 : 0;
        if ((site + 3 * visit) % 10 == 0) {
          histories[site][visit] = Survey.MISSED;
        }
      }
    }
    return histories;
  }

  private static FitChecks check(Analysis analysis, Method method) {
    analysis = analysis.backend(Backend.SCALAR).threads(1).method(method);
    return (method == Method.MLE ? analysis : analysis.chains(1).warmup(100).draws(100))
        .fit()
        .check(39);
  }

  private static void assertFinds(FitChecks checks, String aspect) {
    assertThat(checks.goodnessOfFit().p()).isLessThan(0.05);
    assertThat(checks.aspects()).anyMatch(one -> one.name().equals(aspect) && one.p() < 0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "MLE, 4, heterogeneity, varies between sites",
    "COLLAPSED, 4, heterogeneity, varies between sites",
    "MLE, 4, visits, from visit to visit",
    "GIBBS, 4, visits, from visit to visit",
    "MLE, 25, heterogeneity, varies between sites",
    "COLLAPSED, 25, visits, over the survey",
    "MLE, 25, runs, Successive visits"
  })
  void occupancyFindsEachFaultAndNamesIt(Method method, int visits, String fault, String advice) {
    int[][] histories = detections(Rng.seeded(1), 1000 / visits, visits, fault);
    FitChecks checks = check(Unseen.occupancy(Survey.ofCounts(histories)), method);
    assertFinds(checks, fault);
    assertThat(checks.warnings()).anyMatch(warning -> warning.contains(advice));
  }

  @ParameterizedTest
  @CsvSource({
    "richness, heterogeneity",
    "richness, visits",
    "community, heterogeneity",
    "community, visits",
    "interactions, heterogeneity",
    "interactions, visits"
  })
  void severalSpeciesAreCheckedToo(String model, String fault) {
    Rng rng = Rng.seeded(2);
    int[][][] all = new int[3][][];
    Arrays.setAll(all, k -> detections(rng, 80, 5, fault));
    Survey survey = Survey.ofCommunity(List.of("a", "b", "c"), all);
    assertFinds(
        check(
            model.equals("richness")
                ? Unseen.richness(survey)
                : Unseen.occupancy(survey).interactions(model.equals("interactions")),
            Method.COLLAPSED),
        fault);
  }

  @ParameterizedTest
  @CsvSource({"M0, heterogeneity, heterogeneity", "MH, visits, occasions"})
  void capturesAreCheckedToo(CaptureModel model, String fault, String aspect) {
    int[][] caught =
        Arrays.stream(detections(Rng.seeded(3), 200, 5, fault))
            .map(history -> Arrays.stream(history).map(count -> Math.max(0, count)).toArray())
            .filter(history -> Arrays.stream(history).sum() > 0)
            .toArray(int[][]::new);
    assertFinds(
        check(Unseen.capture(Survey.ofCaptures(caught)).model(model), Method.COLLAPSED), aspect);
  }

  @Test
  void aVisitCovariateThatExplainsTheFallPassesWithCHatNearOne() {
    double[][] visit = new double[300][];
    Arrays.fill(visit, new double[] {0, 1, 2, 3});
    Survey survey =
        Survey.ofCounts(detections(Rng.seeded(4), 300, 4, "visits"))
            .withVisitCovariate("day", visit);
    assertThat(check(Unseen.occupancy(survey), Method.MLE).cHat()).isGreaterThan(3);
    FitChecks checks = check(Unseen.occupancy(survey).detection("~ factor(day)"), Method.MLE);
    assertThat(checks.goodnessOfFit().p()).isGreaterThan(0.05);
    assertThat(checks.cHat()).isCloseTo(1, within(0.6));
  }

  /** A check that hides behind a middling p would have the right mean, but not the spread. */
  @Test
  void posteriorPValuesAreNearlyUniformUnderTheModel() {
    double[] p =
        IntStream.range(0, 60)
            .mapToObj(seed -> Survey.ofCounts(detections(Rng.seeded(seed), 80, 4, "none")))
            .mapToDouble(data -> check(Unseen.occupancy(data), Method.GIBBS).goodnessOfFit().p())
            .toArray();
    assertThat(Arrays.stream(p).average().orElseThrow()).isCloseTo(0.5, within(0.11));
    assertThat(Arrays.stream(p).map(x -> (x - 0.5) * (x - 0.5)).average().orElseThrow())
        .isCloseTo(1.0 / 12, within(0.03));
  }

  @Test
  void aRemovalDesignIsNotMistakenForAPoorFit() {
    int[][] histories = detections(Rng.seeded(5), 100, 4, "none");
    for (int[] history : histories) {
      boolean found = false;
      for (int visit = 0; visit < history.length; visit++) {
        history[visit] = found ? Survey.MISSED : history[visit];
        found |= history[visit] == 1;
      }
    }
    FitChecks checks = check(Unseen.occupancy(Survey.ofCounts(histories)), Method.COLLAPSED);
    assertThat(checks.goodnessOfFit().p()).isBetween(0.05, 0.99);
    assertThat(checks.aspects()).extracting(AspectOfFit::name).containsExactly("first_detections");
    assertThat(checks.warnings()).anyMatch(warning -> warning.contains("first detection"));
    assertThat(checks.loo().elpd()).isNegative();
  }

  @ParameterizedTest
  @CsvSource({"MLE", "COLLAPSED"})
  void aSaturatedModelSaysThatItsCheckShowsNothing(Method method) {
    int[][] histories = new int[200][];
    int[][] kinds = {{0, 0}, {0, 0}, {0, 0}, {1, 0}, {0, 1}, {1, 1}, {1, 0}, {1, 1}};
    Arrays.setAll(histories, site -> kinds[site % kinds.length]);
    double[][] visit = new double[200][];
    Arrays.fill(visit, new double[] {0, 1});
    Survey survey = Survey.ofCounts(histories).withVisitCovariate("day", visit);
    FitChecks checks = check(Unseen.occupancy(survey).detection("~ day"), method);
    assertThat(checks.warnings()).anyMatch(warning -> warning.contains("two visits"));
    assertThat(checks.warnings()).noneMatch(warning -> warning.contains("vary less"));
    if (method == Method.MLE) {
      assertThat(checks.warnings()).anyMatch(warning -> warning.contains("shows nothing"));
      assertThat(checks.cHat()).isNaN();
    }
  }
}
