package org.unseen.internal.study;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;

/**
 * Searches a range for the cheapest design, or the smallest effect, that meets a target. Each rival
 * design is a {@link Ladder}, climbed in rounds of more and more replicates, and one that is
 * plainly too dear is dropped. Every step follows from the records, so a search resumes by running
 * again.
 */
final class RangeSearch {
  private static final int LEAST_ROUND = 40;
  private static final int GROWTH = 4;

  /** The standard errors by which a rival must lose, to be dropped. */
  private static final double DOUBT = 1.5;

  private final Study study;
  private final Search search;
  private final DesignSearch judge;
  private final DesignSearch.Runner runner;
  private final GridAxis along;
  private final Ladder ladder;

  /** Between the numbers of two scenarios that are neighbours in the range. */
  private final int stride;

  RangeSearch(Study study, Search search, DesignSearch.Runner runner) {
    this.study = study;
    this.search = search;
    this.runner = runner;
    judge = new DesignSearch(study, search);
    along = study.axes().get(search.along());
    stride =
        study.axes().stream()
            .skip(search.along() + 1L)
            .mapToInt(axis -> axis.values().size())
            .reduce(1, (a, b) -> a * b);
    // A Wald statistic grows as an effect, and as the root of a design's size.
    double statistic =
        search.byPower()
            ? Math.max(
                1,
                Special.normalQuantile((1 + study.level()) / 2)
                    + probit(search.target(), study.replicates()))
            : 1;
    double step = Math.abs(value(1)) - Math.abs(value(0));
    ladder =
        new Ladder(
            along.values().size(),
            Math.max(1, Math.abs(value(0)) / step),
            along.isDesign() ? statistic / 2 : statistic);
  }

  List<DesignSearch.Choice> choose() throws IOException {
    Map<String, List<Rival>> groups = new LinkedHashMap<>();
    for (Scenario scenario : study.scenarios()) {
      if (scenario.values().get(search.along()).equals(along.values().get(0))) {
        String conditions =
            study.describe(
                scenario, axis -> along.isDesign() ? !axis.isDesign() : !axis.searched());
        groups
            .computeIfAbsent(conditions, absent -> new ArrayList<>())
            .add(new Rival(scenario.number()));
      }
    }
    List<DesignSearch.Choice> choices = new ArrayList<>();
    for (Map.Entry<String, List<Rival>> group : groups.entrySet()) {
      choices.add(choose(group.getKey(), group.getValue()));
    }
    return choices;
  }

  private DesignSearch.Choice choose(String conditions, List<Rival> all) throws IOException {
    Rival winner = confirm(race(all));
    if (winner == null && all.stream().allMatch(rival -> rival.checks == 0)) {
      // The results should show how far short the best design falls.
      Rival nearest =
          Collections.min(all, Comparator.comparingDouble(rival -> rival.crossing.place()));
      nearest.runFresh(ladder.top());
    }
    List<DesignSearch.Candidate> tried = new ArrayList<>();
    all.forEach(rival -> tried.addAll(rival.tried.values()));
    if (along.isDesign()) {
      tried.sort(Comparator.comparingDouble(DesignSearch.Candidate::cost));
    }
    if (winner == null) {
      return new DesignSearch.Choice(conditions, tried, null, Double.NaN, Double.NaN);
    }
    int lower = Math.min(winner.next, winner.bound(-Special.Z95));
    int upper = Math.max(winner.next, winner.bound(Special.Z95));
    return new DesignSearch.Choice(
        conditions,
        tried,
        winner.tried.get(winner.next),
        lower == 0 ? Double.NaN : value(lower),
        upper > ladder.top() ? Double.NaN : value(upper));
  }

  /** The rivals that may be the cheapest, after all the study's replicates. */
  private List<Rival> race(List<Rival> all) throws IOException {
    Deque<Integer> rounds = new ArrayDeque<>(List.of(study.replicates()));
    while (rounds.getFirst() / GROWTH >= LEAST_ROUND) {
      rounds.addFirst(rounds.getFirst() / GROWTH);
    }
    List<Rival> left = new ArrayList<>(all);
    for (int replicates : rounds) {
      for (Rival rival : left) {
        rival.climb(replicates);
      }
      // To give up on a range is worse than to pick a rival that is nearly as cheap.
      left.removeIf(rival -> rival.bound(-2 * DOUBT) > ladder.top());
      if (left.size() > 1) {
        double enough =
            left.stream().mapToDouble(rival -> rival.cost(rival.bound(DOUBT))).min().orElseThrow();
        left.removeIf(rival -> rival.cost(Math.min(ladder.top(), rival.bound(-DOUBT))) > enough);
      }
    }
    return left;
  }

  /** Tries the cheapest design on fresh replicates, and a larger one for each that falls short. */
  private @Nullable Rival confirm(List<Rival> left) throws IOException {
    left.removeIf(rival -> rival.next > ladder.top());
    while (!left.isEmpty()) {
      Rival cheapest =
          Collections.min(left, Comparator.comparingDouble(rival -> rival.cost(rival.next)));
      if (cheapest.check()) {
        return cheapest;
      }
      left.removeIf(rival -> rival.next > ladder.top());
    }
    return null;
  }

  private Ladder.Score score(MonteCarlo figure, int replicates) {
    if (Double.isNaN(figure.value())) {
      return new Ladder.Score(Double.NEGATIVE_INFINITY, 0);
    }
    if (!search.byPower()) {
      double error = figure.mcse() / figure.value();
      return new Ladder.Score(
          Portable.log(search.target() / Math.max(Double.MIN_NORMAL, figure.value())),
          Double.isFinite(error) ? error : 0);
    }
    double z = probit(search.target(), replicates);
    double power = Special.normalCdf(z);
    double density = Portable.exp(-z * z / 2 - Special.LOG_SQRT_TWO_PI);
    return new Ladder.Score(
        probit(figure.value(), replicates) - z,
        Math.sqrt(power * (1 - power) / replicates) / density);
  }

  private static double probit(double share, int replicates) {
    double edge = 0.4 / replicates;
    return Special.normalQuantile(Math.max(edge, Math.min(1 - edge, share)));
  }

  private double value(int rung) {
    return ((Number) along.values().get(rung)).doubleValue();
  }

  /** One value on each other axis of the design, with the whole range to move along. */
  private final class Rival {
    private final int first;
    private final Map<Integer, DesignSearch.Candidate> tried = new TreeMap<>();
    private Ladder.Crossing crossing =
        new Ladder.Crossing((ladder.place(0) + 2 * ladder.place(ladder.top())) / 3, 0, 1);

    /** The rung to try on fresh replicates. */
    private int next;

    private int checks;

    Rival(int first) {
      this.first = first;
    }

    void climb(int replicates) throws IOException {
      crossing =
          ladder.locate(
              crossing.place(),
              replicates,
              rung -> {
                MonteCarlo found = judge.achieved(runner.run(at(rung), replicates));
                tried.put(
                    rung,
                    new DesignSearch.Candidate(
                        at(rung), search.cost(at(rung)), found, replicates, null));
                return score(found, replicates);
              });
      next = bound(0);
    }

    /** Whether the next rung meets the target on fresh replicates. If not, another is next. */
    boolean check() throws IOException {
      MonteCarlo found = runFresh(next);
      Ladder.Crossing fresh = ladder.from(next, score(found, search.confirm()), crossing.slope());
      // Later checks share their random numbers with the first, and add little to it.
      if (checks++ == 0) {
        crossing = crossing.pooled(fresh);
      }
      if (search.isMetBy(found.value())) {
        return true;
      }
      double aim =
          Double.isFinite(fresh.place())
              ? fresh.place() + checks * fresh.error() / 2
              : ladder.place(next) + checks * 0.1;
      next = Math.max(next + 1, ladder.rung(aim));
      return false;
    }

    MonteCarlo runFresh(int rung) throws IOException {
      MonteCarlo found = judge.achieved(runner.run(at(rung).fresh(), search.confirm()));
      DesignSearch.Candidate before =
          tried.getOrDefault(
              rung,
              new DesignSearch.Candidate(
                  at(rung),
                  search.cost(at(rung)),
                  new MonteCarlo(Double.NaN, Double.NaN),
                  0,
                  null));
      tried.put(
          rung,
          new DesignSearch.Candidate(
              at(rung), before.cost(), before.achieved(), before.replicates(), found));
      return found;
    }

    /** The first rung that is so many standard errors above the crossing. */
    int bound(double errors) {
      return ladder.above(crossing.place() + errors * crossing.error());
    }

    double cost(int rung) {
      return rung > ladder.top() ? Double.POSITIVE_INFINITY : search.cost(at(rung));
    }

    private Scenario at(int rung) {
      return study.scenario(first + rung * stride);
    }
  }
}
