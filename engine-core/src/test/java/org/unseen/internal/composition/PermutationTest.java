package org.unseen.internal.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.composition.Communities.matrix;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.ResponseFamily;
import org.unseen.TermTest;
import org.unseen.internal.data.Frame;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

class PermutationTest {
  private static final double[] COUNTS = {3, 5, 9, 14, 0, 2, 21, 19, 4, 9, 7, 6, 1, 1, 12, 15};

  /** Plots are visited twice, and alternate plots are treated. */
  private static CompositionOutcome test(String formula, String grouping, int resamples) {
    int sites = COUNTS.length;
    String[][] labels = new String[3][sites];
    Arrays.setAll(labels[0], i -> "p" + i / 2);
    Arrays.setAll(labels[1], i -> "t" + i % 2);
    Arrays.setAll(labels[2], i -> "g" + i / 2 % 2);
    Frame frame =
        Frame.builder("sites.csv", sites)
            .add("plot", labels[0])
            .add("time", labels[1])
            .add("treated", labels[2])
            .build();
    CompositionOptions options =
        new CompositionOptions(
            Formula.parse(formula),
            ResponseFamily.POISSON,
            OptionalDouble.empty(),
            false,
            grouping.equals("blocks") ? "plot" : null,
            grouping.equals("clusters") ? "plot" : null,
            resamples,
            1);
    return new CompositionAnalysis(matrix(COUNTS), frame, options, ScalarKernels.INSTANCE)
        .run(new Scheduler(1), Progress.NONE);
  }

  /** The Poisson statistic grows with the gap between the two times' totals. */
  @ParameterizedTest
  @CsvSource({"~ time, blocks", "~ time, clusters", "~ plot + time, none", "~ plot + time, blocks"})
  void pairsMatchTheEnumerationOfAllSwaps(String formula, String grouping) {
    double[] gaps = new double[256];
    for (int swaps = 0; swaps < gaps.length; swaps++) {
      for (int pair = 0; pair < 8; pair++) {
        gaps[swaps] += (1 - 2 * (swaps >> pair & 1)) * (COUNTS[2 * pair + 1] - COUNTS[2 * pair]);
      }
    }
    double exact = Arrays.stream(gaps).filter(gap -> Math.abs(gap) >= gaps[0]).count() / 256.0;
    List<TermTest> terms = test(formula, grouping, 999).terms();
    TermTest time = terms.get(terms.size() - 1);
    assertThat(time.p()).isCloseTo(exact, within(0.03));
    assertThat(time.species().get(0).p()).isEqualTo(time.p());
  }

  @Test
  void eachTermOfASplitPlotIsPermutedAtItsOwnLevel() {
    for (String grouping : List.of("blocks", "clusters")) {
      assertThat(test("~ treated * time", grouping, 1).resampling())
          .containsExactly(
              "permuting whole levels of plot",
              "permuting sites within plot",
              "permuting whole levels of plot");
    }
    assertThat(test("~ plot + time", "blocks", 1).resampling())
        .containsExactly("permuting sites", "permuting sites within plot");
  }

  @Test
  void aSparseInteractionGetsAWarning() {
    assertThat(test("~ treated * time", "blocks", 1).warnings()).isEmpty();
    CompositionOutcome crossed =
        Communities.test(
            matrix(COUNTS), Communities.options("~ block * group", "negbin", false, 1));
    assertThat(crossed.warnings()).singleElement().asString().contains("too small");
  }

  @Test
  void everyOrderOfThreeClustersIsEquallyLikely() {
    SiteDraws draws =
        SiteDraws.whole(List.of(new int[] {0, 1}, new int[] {2, 3}, new int[] {4, 5}));
    Map<String, Integer> seen = new HashMap<>();
    Rng rng = Rng.seeded(1);
    int[] sources = new int[6];
    for (int i = 0; i < 6000; i++) {
      draws.draw(rng, sources);
      seen.merge(Arrays.toString(sources), 1, Integer::sum);
    }
    assertThat(seen).hasSize(6).containsKey("[4, 5, 0, 1, 2, 3]");
    assertThat(seen.values()).allMatch(count -> Math.abs(count - 1000) < 100);
  }
}
