package org.unseen.internal.family.richness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;

class OccupiedSumsTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;

  @Property(seed = "21", tries = 200)
  void matchSumsOverEverySetOfSites(
      @ForAll @Size(min = 1, max = 7) List<@IntRange(min = 1, max = 9) Integer> effort,
      @ForAll boolean equal,
      @ForAll @Size(4) List<@DoubleRange(min = -12, max = 9) Double> logShapes,
      @ForAll long seed) {
    int[] visits = effort.stream().mapToInt(count -> equal ? effort.get(0) : count).toArray();
    RichnessData data = new RichnessData(Surveys.random(seed, 10, visits), 0);
    double[] shapes = logShapes.stream().mapToDouble(Math::exp).toArray();
    double seen =
        IntStream.range(0, data.seen()).mapToDouble(k -> bruteForce(data, k, visits, shapes)).sum();
    for (OccupiedSums sums : everyWay(data)) {
      assertThat(sums.evaluate(shapes)).isCloseTo(seen, within(1e-8));
      assertThat(sums.logMissed())
          .isCloseTo(bruteForce(data, data.seen(), visits, shapes), within(1e-9));
    }
  }

  @Property(seed = "22", tries = 60)
  void gradientsMatchFiniteDifferences(
      @ForAll @Size(4) List<@DoubleRange(min = -4, max = 25) Double> coordinates,
      @ForAll boolean equal,
      @ForAll long seed) {
    int[] visits = IntStream.range(0, 30).map(site -> equal ? 5 : 3 + site % 2).toArray();
    RichnessSpec spec = Surveys.model(Surveys.random(seed, 12, visits), Surveys.DEFAULTS).spec();
    double[] point = coordinates.stream().mapToDouble(Double::doubleValue).toArray();
    for (OccupiedSums sums : everyWay(spec.data())) {
      RichnessTarget target = new RichnessTarget(spec, sums, KERNELS);
      double[] gradient = new double[4];
      assertThat(target.value(point, gradient)).isFinite().isEqualTo(target.value(point));
      for (int i = 0; i < 4; i++) {
        double[] moved = point.clone();
        moved[i] += 1e-4;
        double above = target.value(moved);
        moved[i] -= 2e-4;
        assertThat(gradient[i]).isCloseTo((above - target.value(moved)) / 2e-4, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 128, 1e-6", "100, 128, 1e7", "100, 127, 3", "3, 100, 1e-30"})
  void manyVisitsOverflowNothing(int sites, int visits, double scale) {
    RichnessData data =
        new RichnessData(
            Surveys.random(6, 30, IntStream.range(0, sites).map(site -> visits).toArray()), 0);
    double[] shapes = {0.8, 2, scale, 40 * scale};
    List<OccupiedSums> ways = everyWay(data);
    assertThat(ways.get(1).evaluate(shapes)).isCloseTo(ways.get(0).evaluate(shapes), within(1e-3));
    assertThat(ways.get(1).logMissed()).isCloseTo(ways.get(0).logMissed(), within(1e-4));
  }

  @Test
  void thousandsOfSitesOverflowNothing() {
    int[] visits = new int[6000];
    Arrays.fill(visits, 2);
    RichnessData data = new RichnessData(Surveys.random(4, 9, visits), 0);
    double[] shapes = {3, 0.5, 0.7, 4};
    List<OccupiedSums> ways = everyWay(data);
    assertThat(ways.get(1).evaluate(shapes)).isCloseTo(ways.get(0).evaluate(shapes), within(1e-7));
    assertThat(ways.get(1).logMissed()).isCloseTo(ways.get(0).logMissed(), within(1e-8));
    assertThat(meanOccupied(ways.get(1), data))
        .isCloseTo(meanOccupied(ways.get(0), data), withinPercentage(0.5));
  }

  @Test
  void aMissingCellLeavesThatSiteOutForThatSpeciesOnly() {
    double[] shapes = {1.5, 0.5, 0.7, 2};
    RichnessData data = new RichnessData(Surveys.matrix(2, 1, Double.NaN, 0, 0, 2, 0), 3);
    RichnessData first = new RichnessData(Surveys.matrix(1, 1, 0), 3);
    RichnessData second = new RichnessData(Surveys.matrix(1, 0, 2, 0), 3);
    assertThat(everyWay(data)).hasSize(1);
    assertThat(everyWay(data).get(0).evaluate(shapes))
        .isCloseTo(
            bruteForce(first, 0, new int[] {3, 3}, shapes)
                + bruteForce(second, 0, new int[] {3, 3, 3}, shapes),
            within(1e-11));
  }

  private static double meanOccupied(OccupiedSums sums, RichnessData data) {
    sums.keep();
    Rng rng = Rng.seeded(1);
    double[] occupied = new double[data.seen()];
    double total = 0;
    for (int draw = 0; draw < 2000; draw++) {
      sums.draw(rng, occupied, new double[data.seen()]);
      total += Arrays.stream(occupied).sum();
    }
    return total / 2000;
  }

  private static List<OccupiedSums> everyWay(RichnessData data) {
    List<OccupiedSums> ways =
        new ArrayList<>(List.of(new JointSums(data, JointTerms.of(data), KERNELS)));
    if (EqualVisitSums.suits(data)) {
      ways.add(new EqualVisitSums(data, KERNELS));
    }
    return ways;
  }

  private static double bruteForce(RichnessData data, int k, int[] visits, double[] shapes) {
    int[] detections =
        IntStream.range(0, visits.length).map(site -> data.detections(k, site)).toArray();
    int hits = Arrays.stream(detections).sum();
    double[][] sets = Surveys.occupiedSets(detections, visits);
    List<Double> logs = new ArrayList<>();
    for (int size = 0; size < sets.length; size++) {
      for (int visited = hits; visited < sets[size].length; visited++) {
        logs.add(
            Math.log(sets[size][visited])
                + Surveys.logMoment(shapes[0], shapes[1], size, visits.length - size)
                + Surveys.logMoment(shapes[2], shapes[3], hits, visited - hits));
      }
    }
    double largest = logs.stream().max(Double::compare).orElseThrow();
    return largest + Math.log(logs.stream().mapToDouble(log -> Math.exp(log - largest)).sum());
  }
}
