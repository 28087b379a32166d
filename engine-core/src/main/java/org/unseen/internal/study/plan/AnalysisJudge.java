package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.simulation.Finding;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.ReplicateAnalysis;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/** Judges the findings of a {@link Procedure}. */
record AnalysisJudge<D>(ReplicateAnalysis<D> analysis, double level) implements Judge<D> {
  @Override
  public FitRecord judge(D data, Truth truth, long seed, Kernels kernels) {
    List<Result> results = new ArrayList<>();
    for (Finding finding : analysis.analyse(data, seed, kernels)) {
      results.add(
          Result.estimated(
              finding.name(),
              truth.find(finding.name()),
              IntervalLevel.change(finding.estimate(), level),
              finding.p()));
    }
    return FitRecord.of(results, "");
  }

  @Override
  public List<String> rehearse(D data, Truth truth) {
    return analysis.analyse(data, 0, ScalarKernels.INSTANCE).stream().map(Finding::name).toList();
  }

  @Override
  public @Nullable FitOptions options(long seed) {
    return null;
  }
}
