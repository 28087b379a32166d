package org.unseen.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.Difference;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Study;

/** All that a study found. */
public final class StudyResults {
  private final List<StudyPerformance> performance = new ArrayList<>();
  private final List<StudyDifference> differences = new ArrayList<>();
  private final List<StudySelection> selection = new ArrayList<>();

  StudyResults(Study study, List<ScenarioSummary> summaries) {
    for (ScenarioSummary summary : summaries) {
      Map<String, String> values = new LinkedHashMap<>();
      study
          .axes()
          .forEach(
              axis -> values.put(axis.label(), summary.scenario().labels().get(values.size())));
      Map<String, String> axes = Collections.unmodifiableMap(values);
      for (FitSummary fit : summary.fits()) {
        fit.performance()
            .forEach(
                (parameter, found) ->
                    performance.add(new StudyPerformance(axes, fit.name(), parameter, found)));
      }
      for (Comparisons.Paired paired : summary.comparisons().differences()) {
        Difference found = paired.difference();
        differences.add(
            new StudyDifference(
                axes,
                paired.fit(),
                paired.versus(),
                paired.parameter(),
                found.pairs(),
                found.bias(),
                found.rmse(),
                found.coverage(),
                found.width(),
                found.power()));
      }
      for (Comparisons.Standing one : summary.comparisons().standings()) {
        selection.add(new StudySelection(axes, one.fit(), one.failed(), one.share(), one.weight()));
      }
    }
  }

  /**
   * A row for each scenario, fit and parameter. Derived quantities, tests and checks have rows too.
   */
  public List<StudyPerformance> performance() {
    return Collections.unmodifiableList(performance);
  }

  /** A row for each scenario, pair of fits, and parameter that they share. */
  public List<StudyDifference> differences() {
    return Collections.unmodifiableList(differences);
  }

  /** A row for each scenario and fit; empty unless the study has {@code select}. */
  public List<StudySelection> selection() {
    return Collections.unmodifiableList(selection);
  }
}
