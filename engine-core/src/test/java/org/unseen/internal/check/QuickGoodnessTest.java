package org.unseen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unseen.GoodnessOfFit;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;

class QuickGoodnessTest {
  private static final Execution SERIAL = Execution.serial(ScalarKernels.INSTANCE);

  /** Ten sites for each history of three visits, given as the bits of a number. */
  private static FitResult fit(int... histories) {
    int sites = 10 * histories.length;
    int[] counts =
        IntStream.range(0, 3 * sites).map(cell -> histories[cell / 30] >> (cell % 3) & 1).toArray();
    FitOptions options = FitOptions.of(ModelKind.OCCUPANCY).with(Option.METHOD, "mle");
    return Fitter.fit(
        Problem.of(SurveyData.builder("test", sites, 3).build(counts), options), SERIAL);
  }

  @Test
  void stopsEarlyForAGoodFitAndIsTheWholeCheckForAPoorOne() {
    GoodnessOfFit good =
        Objects.requireNonNull(Checks.quickGoodness(fit(0, 0, 0, 1, 2, 3, 4, 5, 6, 7), SERIAL));
    assertThat(good.replicates()).isEqualTo(24);
    assertThat(good.p()).isGreaterThan(0.6);

    FitResult poor = fit(0, 0, 0, 1, 2, 4, 7, 7, 7);
    Discrepancies whole = Objects.requireNonNull(Checks.of(poor, 199, SERIAL).discrepancies());
    assertThat(Checks.quickGoodness(poor, SERIAL)).isEqualTo(whole.summary());
    assertThat(whole.summary().p()).isLessThan(0.02);
  }

  @Test
  void aFitOnABoundaryIsChecked() {
    FitResult everywhere = fit(1, 1, 1, 1, 3, 5);
    assertThat(everywhere.converged()).isFalse();
    assertThat(Objects.requireNonNull(Checks.quickGoodness(everywhere, SERIAL)).p())
        .isLessThan(0.02);
  }
}
