package org.unseen.internal.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;

/**
 * Finds the cheapest design that meets a target. The best of many noisy figures is likely to be a
 * lucky one, so a design that seems to meet it must do so again on fresh replicates.
 */
public final class DesignSearch {
  /**
   * One design of the grid.
   *
   * @param achieved its power or width in the study
   * @param confirmed the same on fresh replicates; null if it was not tried
   */
  public record Candidate(
      Scenario scenario, double cost, MonteCarlo achieved, @Nullable MonteCarlo confirmed) {}

  /**
   * The search under one set of values on the axes that are not of the design.
   *
   * @param conditions those values, in words; empty if only the design varies
   * @param candidates from the cheapest up
   * @param chosen null if none meets the target
   */
  public record Choice(String conditions, List<Candidate> candidates, @Nullable Candidate chosen) {}

  @FunctionalInterface
  interface Confirmer {
    ScenarioSummary runFresh(Scenario scenario) throws IOException;
  }

  private final Study study;
  private final Search search;

  DesignSearch(Study study, Search search) {
    this.study = study;
    this.search = search;
  }

  List<Choice> choose(List<ScenarioSummary> summaries, Confirmer confirmer) throws IOException {
    Map<String, List<ScenarioSummary>> groups = new LinkedHashMap<>();
    for (ScenarioSummary summary : summaries) {
      String conditions = study.describe(summary.scenario(), axis -> !axis.isDesign());
      groups.computeIfAbsent(conditions, absent -> new ArrayList<>()).add(summary);
    }
    List<Choice> choices = new ArrayList<>();
    for (Map.Entry<String, List<ScenarioSummary>> group : groups.entrySet()) {
      group.getValue().sort(Comparator.comparingDouble(this::cost));
      List<Candidate> candidates = new ArrayList<>();
      Candidate chosen = null;
      for (ScenarioSummary summary : group.getValue()) {
        MonteCarlo achieved = achieved(summary);
        MonteCarlo confirmed =
            chosen == null && search.isMetBy(achieved.value())
                ? achieved(confirmer.runFresh(summary.scenario()))
                : null;
        Candidate candidate = new Candidate(summary.scenario(), cost(summary), achieved, confirmed);
        candidates.add(candidate);
        if (confirmed != null && search.isMetBy(confirmed.value())) {
          chosen = candidate;
        }
      }
      choices.add(new Choice(group.getKey(), candidates, chosen));
    }
    return choices;
  }

  private double cost(ScenarioSummary summary) {
    return search.costs().get(summary.scenario().number() - 1);
  }

  /** A design has no width if too many of its fits have none, as the rest would flatter it. */
  private MonteCarlo achieved(ScenarioSummary summary) {
    Performance found = summary.fits().get(search.fit()).performance().get(search.parameter());
    if (found == null
        || (!search.byPower()
            && found.noInterval() + found.openInterval()
                > (1 - study.level()) * found.replicates())) {
      return new MonteCarlo(Double.NaN, Double.NaN);
    }
    return search.byPower() ? found.power() : found.width();
  }
}
