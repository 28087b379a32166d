package org.unseen.internal.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
   * One design that was tried.
   *
   * @param achieved its power or width in the study
   * @param replicates the number on which that rests; 0 if it was tried on fresh ones only
   * @param confirmed the same on fresh replicates; null if it was not tried
   */
  public record Candidate(
      Scenario scenario,
      double cost,
      MonteCarlo achieved,
      int replicates,
      @Nullable MonteCarlo confirmed) {}

  /**
   * The search under one set of values on the axes that are not of the design.
   *
   * @param conditions those values, in words; empty if only the design varies
   * @param candidates from the cheapest up, or from the smallest effect
   * @param chosen null if none meets the target
   * @param lower with {@code upper}, a 95% interval for the first value in a searched range that
   *     meets it, for the chosen design; NaN where it runs off the range, and for a grid
   */
  public record Choice(
      String conditions,
      List<Candidate> candidates,
      @Nullable Candidate chosen,
      double lower,
      double upper) {
    /** The chosen design, or else the dearest that was run on fresh replicates. */
    public Optional<Candidate> last() {
      return chosen != null
          ? Optional.of(chosen)
          : candidates.stream()
              .filter(design -> design.confirmed() != null)
              .reduce((cheap, dear) -> dear);
    }
  }

  @FunctionalInterface
  interface Runner {
    /** Sums up the first replicates of a scenario, and computes any that are lacking. */
    ScenarioSummary run(Scenario scenario, int replicates) throws IOException;
  }

  private final Study study;
  private final Search search;

  DesignSearch(Study study, Search search) {
    this.study = study;
    this.search = search;
  }

  List<Choice> choose(List<ScenarioSummary> summaries, Runner runner) throws IOException {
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
                ? achieved(runner.run(summary.scenario().fresh(), search.confirm()))
                : null;
        Candidate candidate =
            new Candidate(
                summary.scenario(),
                cost(summary),
                achieved,
                summary.scenario().replicates(),
                confirmed);
        candidates.add(candidate);
        if (confirmed != null && search.isMetBy(confirmed.value())) {
          chosen = candidate;
        }
      }
      choices.add(new Choice(group.getKey(), candidates, chosen, Double.NaN, Double.NaN));
    }
    return choices;
  }

  private double cost(ScenarioSummary summary) {
    return search.cost(summary.scenario());
  }

  /** A design has no width if too many of its fits have none, as the rest would flatter it. */
  MonteCarlo achieved(ScenarioSummary summary) {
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
