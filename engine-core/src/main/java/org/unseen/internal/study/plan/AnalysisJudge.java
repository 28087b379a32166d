package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.derived.Derived;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.IntervalLevel;
import org.unseen.internal.simulation.Finding;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.ReplicateAnalysis;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.Result;

/** Judges the findings of a {@link Procedure}. */
record AnalysisJudge<D>(
    ReplicateAnalysis<D> analysis, Map<String, Calculation> derived, double level)
    implements Judge<D> {
  @Override
  public Verdict judge(D data, Truth truth, long seed, Kernels kernels) {
    List<Result> results = new ArrayList<>();
    List<Finding> findings = analysis.analyse(data, seed, kernels);
    for (Finding finding : findings) {
      results.add(
          Result.estimated(
              finding.name(),
              truth.find(finding.name()),
              IntervalLevel.change(finding.estimate(), level),
              finding.p()));
    }
    for (Derived quantity :
        Derived.possible(derived, findings.stream().map(Finding::name).toList())) {
      Estimate estimate =
          quantity.estimate(findings.stream().map(Finding::estimate).toList(), level);
      results.add(
          Result.estimated(quantity.name(), truth.find(quantity.name()), estimate, Double.NaN));
    }
    return new Verdict(results, "", null);
  }

  @Override
  public List<String> rehearse(D data, Truth truth) {
    return judge(data, truth, 0, ScalarKernels.INSTANCE).results().stream()
        .map(Result::name)
        .toList();
  }

  @Override
  public @Nullable FitOptions options(D data, long seed) {
    return null;
  }
}
