package org.unseen.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.DesignSearch;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.Difference;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;

/** All that a study found. */
public final class StudyResults {
  private final List<StudyPerformance> performance = new ArrayList<>();
  private final List<StudyDifference> differences = new ArrayList<>();
  private final List<StudySelection> selection = new ArrayList<>();
  private final List<StudyDesign> search = new ArrayList<>();

  StudyResults(Study study, List<ScenarioSummary> summaries, List<DesignSearch.Choice> choices) {
    for (DesignSearch.Choice choice : choices) {
      for (DesignSearch.Candidate design : choice.candidates()) {
        boolean chosen = design.equals(choice.chosen());
        search.add(
            new StudyDesign(
                axes(study, design.scenario()),
                design.cost(),
                design.achieved(),
                design.replicates(),
                Objects.requireNonNullElse(
                    design.confirmed(), new MonteCarlo(Double.NaN, Double.NaN)),
                chosen,
                chosen ? choice.lower() : Double.NaN,
                chosen ? choice.upper() : Double.NaN));
      }
    }
    for (ScenarioSummary summary : summaries) {
      Map<String, String> axes = axes(study, summary.scenario());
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

  /**
   * Every design that was tried, the chosen among them; empty unless the study has a {@code
   * [search]}.
   */
  public List<StudyDesign> search() {
    return Collections.unmodifiableList(search);
  }

  private static Map<String, String> axes(Study study, Scenario scenario) {
    Map<String, String> values = new LinkedHashMap<>();
    study.axes().forEach(axis -> values.put(axis.label(), scenario.labels().get(values.size())));
    return Collections.unmodifiableMap(values);
  }
}
