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
  void aRatioCarriesTheSpreadOfBothItsSides() {
    Figure steady = new Figure(Unit.SECONDS, 9, 10, 11);
    Figure wandering = new Figure(Unit.SECONDS, 1, 2, 2, 2, 3);
    assertThat(steady.over(wandering)).hasToString("5× ±80%");
    assertThat(steady.over(steady)).hasToString("1× ±20%");
  }

  @Test
  void theChartAndTheReadmeTakeTheirFiguresFromThePage() {
    List<TableCell> cells =
        List.of(
            new TableCell("Ducks, N-mixture", "Stan", new Figure(Unit.PER_SECOND, 7)),
            new TableCell("Ducks, N-mixture", "Lead over Stan", new Figure(Unit.TIMES, 45, 50, 55)),
            new TableCell("Owls, occupancy", "Lead over Stan", new Figure(Unit.TIMES, 100)));
    Headlines headlines =
        new Headlines(BenchmarkPage.with("# Page\n", new PeerSection(true), cells, "Here."));
    assertThat(headlines.leads())
        .containsExactly(
            new Headlines.Shown("Bayesian fits", "Ducks, N-mixture", "Lead over Stan", 50, 0.1),
            new Headlines.Shown("Bayesian fits", "Owls, occupancy", "Lead over Stan", 100, 0));
    assertThat(headlines.table("abacus"))
        .contains("| 50 to 100 times those")
        .doesNotContain("NIMBLE");
    assertThat(LeadChart.svg(headlines.leads()))
        .containsSubsequence("Bayesian fits, against Stan", "Owls, occupancy", "cx='700.0'");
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
