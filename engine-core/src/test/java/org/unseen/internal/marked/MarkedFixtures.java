package org.unseen.internal.marked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Tables;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;

/** Small sets of capture histories, and the likelihoods that a fit of them works with. */
public final class MarkedFixtures {
  private MarkedFixtures() {}

  /** A table with rows split by slashes, fitted with these options in pairs. */
  public static Problem problem(ModelKind kind, String table, String... pairs) {
    FitOptions options = SurveyFixtures.options(kind, pairs);
    return Problem.of(Datasets.from(Tables.of(table), options), options);
  }

  /** Every history of so many occasions that has a capture. */
  public static List<String> everyHistory(int occasions) {
    return IntStream.range(1, 1 << occasions)
        .mapToObj(bits -> Integer.toBinaryString(bits | 1 << occasions).substring(1))
        .toList();
  }

  /** Requires the fitted likelihood, its sum by kind and its sum by animal to be this. */
  public static void assertLikelihood(Model model, double[] row, double expected) {
    PreparedSurvey prepared = ((SurveyModel) model).prepared();
    SurveyLikelihood likelihood =
        new SurveyLikelihood(ScalarKernels.INSTANCE, prepared.regression());
    double[] point = prepared.coordinates().toWorking(row);
    double[] byKind = new double[prepared.survey().sites()];
    likelihood.bySite(point, byKind);
    Pointwise pointwise = model.pointwise(ScalarKernels.INSTANCE);
    double[] byAnimal = new double[pointwise.units()];
    pointwise.logLikelihood(row, byAnimal);
    Offset<Double> close = within(1e-10 * Math.abs(expected));
    assertThat(likelihood.value(point)).isCloseTo(expected, close);
    assertThat(Arrays.stream(byKind).sum()).isCloseTo(expected, close);
    assertThat(Arrays.stream(byAnimal).sum()).isCloseTo(expected, close);
  }

  /** Requires the mean numbers of some histories in replicates to be these. */
  public static void assertReplicates(Model model, double[] row, Map<String, Double> expected) {
    Pointwise pointwise = model.pointwise(ScalarKernels.INSTANCE);
    CaptureRows records = ((CaptureHistories) pointwise.replicate(row, Rng.seeded(1))).records();
    expected.forEach(
        (history, mean) ->
            assertThat((double) records.animals(records.histories().indexOf(history)))
                .as(history)
                .isCloseTo(mean, within(4 * Math.sqrt(mean))));
  }

  public static FitResult fit(Problem problem) {
    try (Execution execution = Execution.serial(ScalarKernels.INSTANCE)) {
      return Fitter.fit(problem, execution);
    }
  }
}
