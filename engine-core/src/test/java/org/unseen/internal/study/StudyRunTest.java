package org.unseen.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.unseen.Estimate;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

class StudyRunTest {
  private static final Study STUDY =
      Studies.parse(
          """
          model = "occupancy"
          replicates = 40
          design = { sites = { vary = [20, 30] }, visits = 3 }
          truth = { occupancy_Intercept = 0, detection_Intercept = 0 }
          [[fit]]
          method = "mle"
          """);

  @Test
  void aFailedWriteStopsTheThreadsAndLeavesNoGap() throws IOException {
    List<Batch> work = List.of(new Batch(1, false, 1, 1, 40), new Batch(2, false, 2, 3, 10));
    List<String> whole = new ArrayList<>();
    List<String> cut = new ArrayList<>();
    new LocalWorkers(new Scheduler(1), ScalarKernels.INSTANCE)
        .compute(STUDY, work, (scenario, lines) -> whole.addAll(lines));
    AtomicBoolean failed = new AtomicBoolean();
    Workers.Sink fullOnce =
        (scenario, lines) -> {
          if (cut.size() + lines.size() >= 44 && !failed.getAndSet(true)) {
            throw new IOException("No space left on device");
          }
          cut.addAll(lines);
        };
    try (Scheduler threads = new Scheduler(4)) {
      assertThatThrownBy(
              () ->
                  new LocalWorkers(threads, ScalarKernels.INSTANCE).compute(STUDY, work, fullOnce))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("No space");
    }
    assertThat(cut).hasSizeLessThan(44).isEqualTo(whole.subList(0, cut.size()));
  }

  @Test
  void quickRecordsShareAWriteAndSlowOnesNeverWait() throws IOException {
    List<List<String>> writes = new ArrayList<>();
    try (Sequencer sequencer = new Sequencer((scenario, lines) -> writes.add(lines))) {
      sequencer.put(1, STUDY.scenario(1), "b", 1_000);
      sequencer.put(0, STUDY.scenario(1), "a", 1_000);
      assertThat(writes).isEmpty();
      sequencer.put(2, STUDY.scenario(1), "slow", 1_000_000_000);
      assertThat(writes).hasSize(1);
      sequencer.put(3, STUDY.scenario(1), "c", 1_000);
      sequencer.put(4, STUDY.scenario(2), "other", 1_000);
    }
    assertThat(writes).containsExactly(List.of("a", "b", "slow"), List.of("c"), List.of("other"));
  }

  @Test
  void aDesignThatWasOnlyLuckyIsPassedOver() throws IOException {
    Search search = new Search(0, "b", true, 0.8, 10, new Search.Prices(10, 0), -1);
    List<ScenarioSummary> summaries = List.of(withPower(1, 10), withPower(0, 8));
    DesignSearch.Choice choice =
        new DesignSearch(STUDY, search)
            .choose(
                summaries,
                (scenario, replicates) ->
                    withPower(scenario.number() - 1, scenario.number() == 1 ? 7 : 9))
            .get(0);
    assertThat(choice.candidates())
        .extracting(design -> design.confirmed().value())
        .containsExactly(0.7, 0.9);
    assertThat(choice.chosen().cost()).isEqualTo(300);
  }

  /** So many of ten fits are significant, and the others fail. */
  private static ScenarioSummary withPower(int scenario, int significant) {
    FitSummary fit = new FitSummary("fit", List.of("b"), 10, 0.95);
    Result found = Result.estimated("b", 1, new Estimate(1, 0.1, 0.8, 1.2), Double.NaN);
    for (int i = 0; i < 10; i++) {
      fit.add(
          i + 1,
          i < significant ? FitRecord.of(List.of(found), "") : FitRecord.failed("No detections."));
    }
    return new ScenarioSummary(
        STUDY.scenarios().get(scenario),
        List.of(fit),
        new Comparisons(List.of(fit), 10, 0.95, null, List.of()));
  }
}
