package org.unseen.internal.sitewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.model;
import static org.unseen.internal.sitewise.SurveyFixtures.options;
import static org.unseen.internal.sitewise.SurveyFixtures.simulate;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.augment.ChainMeans;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.Scheduler;

class BlockRunsTest {
  private static final int SITES = 18_000;

  private static SurveyModel large() {
    return model(
        simulate(1, SITES, 3, 3, 2, 0.7, 0.5),
        options(ModelKind.NMIXTURE, "mixture", "negbin", "occupancy", "~ 1", "detection", "~ w"));
  }

  @Test
  void largeDataGiveTheSameBitsOnAnyNumberOfThreads() {
    PreparedSurvey prepared = large().prepared();
    assertThat(new BlockRuns<>(prepared.regression().blocks(), blocks -> blocks).count())
        .isGreaterThan(1);
    assertThat(everything(prepared, 3)).isEqualTo(everything(prepared, 1));
  }

  private static double[] everything(PreparedSurvey prepared, int threads) {
    try (Scheduler scheduler = new Scheduler(threads)) {
      return scheduler.call(
          heartbeat -> {
            SurveyLikelihood likelihood =
                new SurveyLikelihood(ScalarKernels.INSTANCE, prepared.regression());
            double[] point = prepared.starts().get(0);
            double[] results = new double[point.length * point.length + 4];
            likelihood.information(point, results);
            results[results.length - 4] = likelihood.value(point);
            likelihood.keep();
            Rng rng = Rng.seeded(1);
            results[results.length - 3] = likelihood.drawTotal(rng);
            results[results.length - 2] = likelihood.drawStates(rng);
            results[results.length - 1] = likelihood.givenStates(Part.DETECTION, point);
            return results;
          });
    }
  }

  @Test
  void everySiteCountsOnceAndKeepsItsPlace() {
    SurveyModel model = large();
    PreparedSurvey prepared = model.prepared();
    double[] row = {1, 0.5, 0, -0.5, 2};
    double[] bySite = new double[prepared.usableSites()];
    model.pointwise(ScalarKernels.INSTANCE).logLikelihood(row, bySite);
    SurveyLikelihood likelihood =
        new SurveyLikelihood(ScalarKernels.INSTANCE, prepared.regression());
    double[] point = prepared.coordinates().toWorking(row);
    assertThat(likelihood.value(point)).isCloseTo(Arrays.stream(bySite).sum(), within(1e-6));
    SurveyFixtures.assertDerivatives(likelihood, point);

    // With certain detection, a site's N is its largest count.
    double[][] states = new double[2][SITES];
    model
        .siteStates(ScalarKernels.INSTANCE)
        .draw(new double[] {1, 0.5, 40, 0, 2}, Rng.seeded(1), states);
    int[] counts = prepared.survey().counts();
    for (int site = 0; site < SITES; site++) {
      int largest = Arrays.stream(counts, 3 * site, 3 * site + 3).max().orElseThrow();
      if (largest >= 0) {
        assertThat(states[0][site]).isEqualTo(largest);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NMIXTURE, mixture, negbin, collapsed",
    "NMIXTURE, occupancy, ~ x, gibbs",
    "OCCUPANCY, link, logit, collapsed",
    "OCCUPANCY, link, probit, gibbs"
  })
  void aChainOnOneShardAllocatesNothing(
      ModelKind kind, String option, String value, String method) {
    SurveyModel model =
        model(
            simulate(1, 40, 3, kind == ModelKind.NMIXTURE ? 3 : 0, 2, 0.7, 0.5),
            options(kind, option, value, "method", method));
    Chain chain = ChainMeans.sampler(model, 100).newChain(Rng.seeded(1));
    chain.warmUp(200, () -> {});
    double[] row = new double[model.parameters().size()];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 100; i++) {
        chain.step();
        chain.record(row);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
