package org.unseen.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.unseen.Backend;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.ScalarKernels;

class HarnessTest {
  @Test
  void aSectionRewritesItsOwnPartOfThePage() {
    Figure slow = new Figure(Unit.TIMES, 2.7, 3, 3.3);
    String page =
        BenchmarkPage.with(
            "# Page\n",
            new KernelSection(),
            List.of(new TableCell("Z", "Gain", slow).atLeast(4)),
            "Here.");
    page =
        BenchmarkPage.with(
            page,
            new DiagnosticsSection(),
            List.of(new TableCell("Long", "Gain", slow).atMost(3)),
            "Here.");
    assertThat(page).contains("| Z | 3× ±10% (**misses** ≥ 4) |");

    page =
        BenchmarkPage.with(
            page,
            new KernelSection(),
            List.of(new TableCell("W", "Gain", slow).in("AVX2")),
            "There.");
    assertThat(page)
        .doesNotContain("| Z |")
        .containsSubsequence(
            "# Page", "### AVX2", "| W |", "There.", "| Long | 3× ±10% (meets ≤ 3) |", "Here.");
  }

  @Test
  void onlyASlowdownBeyondTheNoiseIsFlagged() {
    assertThat(slower(Unit.SECONDS, 1.2, 1.21)).isTrue();
    assertThat(slower(Unit.SECONDS, 0.9, 1.5)).isFalse();
    assertThat(slower(Unit.SECONDS, 1.04, 1.04)).isFalse();
    assertThat(slower(Unit.PER_SECOND, 1.2, 1.21)).isFalse();
    assertThat(slower(Unit.PER_SECOND, 0.8, 0.81)).isTrue();
  }

  @Test
  void everyKernelCaseDoesTheSameWorkOnBothBackEnds() {
    List<KernelCase> scalar = KernelCases.all();
    List<KernelCase> vector = KernelCases.all();
    for (int row = 0; row < scalar.size(); row++) {
      double expected = scalar.get(row).work().apply(ScalarKernels.INSTANCE).getAsDouble();
      assertThat(
              vector
                  .get(row)
                  .work()
                  .apply(Backends.choose(Backend.SIMD, notice -> {}))
                  .getAsDouble())
          .as(scalar.get(row).name())
          .isFinite()
          .isEqualTo(expected);
    }
  }

  private static boolean slower(Unit unit, double first, double second) {
    return Records.compare(
            List.of(line(unit, 1, 1.01)), List.of(line(unit, first), line(unit, second)))
        .get(0)
        .slower();
  }

  private static String line(Unit unit, double... runs) {
    return Records.line("section", new TableCell("row", "column", new Figure(unit, runs)));
  }
}
