package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Search;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Result;

/** What a study is about, and its results as curves along one axis. */
final class StudyCurves {
  private static final double USUAL_POWER = 0.8;

  private final StudyOutcome outcome;
  private final Study study;
  private final @Nullable GridAxis along;
  private final Map<String, List<StudyOutcome.Row>> byParameter = new LinkedHashMap<>();

  StudyCurves(StudyOutcome outcome) {
    this.outcome = outcome;
    study = outcome.study();
    outcome
        .rows()
        .forEach(
            row ->
                byParameter.computeIfAbsent(row.parameter(), absent -> new ArrayList<>()).add(row));
    along =
        study.axes().stream()
            .filter(axis -> axis.isNumeric() && axis.values().size() > 1 && !outcome.isRanged())
            .min(
                Comparator.comparing((GridAxis axis) -> axis.values().size() < 3)
                    .thenComparing(axis -> !axis.path().equals("design.sites"))
                    .thenComparing(axis -> -axis.values().size())
                    .thenComparing(axis -> !axis.isDesign()))
            .orElse(null);
  }

  /** A numeric axis, the sites if they make a curve; null if there is none. */
  @Nullable GridAxis along() {
    return along;
  }

  /** The power that counts as enough. */
  double target() {
    Search search = study.search();
    return search != null && search.byPower() ? search.target() : USUAL_POWER;
  }

  /** The effects that were searched for, varied, tested or derived; failing those, the slopes. */
  List<String> effects() {
    Set<String> named = new LinkedHashSet<>();
    Search search = study.search();
    if (search != null && search.byPower()) {
      named.add(search.parameter());
    }
    named.addAll(outcome.summaries().get(0).scenario().experiment().contests().tests().keySet());
    List<String> slopes =
        byParameter.keySet().stream()
            .filter(name -> has(name, Performance::power) && isEffect(name))
            .toList();
    List<String> derived =
        slopes.stream().filter(name -> study.settings().containsKey("derived." + name)).toList();
    slopes.stream()
        .filter(name -> study.axes().stream().anyMatch(axis -> axis.path().equals("truth." + name)))
        .forEach(named::add);
    // A derived probability is no effect either, and shows it by never holding 0.
    derived.stream()
        .filter(
            name ->
                rows(name).stream().anyMatch(row -> row.performance().powerUsable().value() < 1)
                    && rows(name).stream()
                        .anyMatch(row -> row.performance().powerUsable().value() > 0))
        .forEach(named::add);
    if (named.isEmpty()) {
      slopes.stream()
          .filter(
              name ->
                  !derived.contains(name)
                      && !name.startsWith("detection_")
                      && !name.equals(Result.GOODNESS_OF_FIT))
          .forEach(named::add);
    }
    if (slopes.contains(Result.GOODNESS_OF_FIT)) {
      named.add(Result.GOODNESS_OF_FIT);
    }
    return named.isEmpty()
        ? slopes.stream().filter(name -> !derived.contains(name)).toList()
        : named.stream().filter(byParameter::containsKey).toList();
  }

  /**
   * The effects and then the rest, but no intercept or slope of detection unless it was asked
   * about, or nothing else is left.
   */
  List<String> estimates(Function<Performance, MonteCarlo> measure) {
    Set<String> names = new LinkedHashSet<>(effects());
    Search search = study.search();
    if (search != null) {
      names.add(search.parameter());
    }
    byParameter.keySet().stream()
        .filter(name -> !name.contains("_Intercept") && !name.startsWith("detection_"))
        .forEach(names::add);
    names.removeIf(name -> !has(name, measure));
    return names.isEmpty()
        ? byParameter.keySet().stream().filter(name -> has(name, measure)).toList()
        : List.copyOf(names);
  }

  List<StudyOutcome.Row> rows(String parameter) {
    return byParameter.getOrDefault(parameter, List.of());
  }

  /** A parameter's curves: one for each fit and each value of the other axes, in order along it. */
  List<List<StudyOutcome.Row>> of(String parameter) {
    Map<List<String>, List<StudyOutcome.Row>> curves = new LinkedHashMap<>();
    for (StudyOutcome.Row row : rows(parameter)) {
      String others = study.describe(row.scenario(), axis -> !axis.equals(along));
      curves
          .computeIfAbsent(List.of(others, row.fit().name()), absent -> new ArrayList<>())
          .add(row);
    }
    curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(this::position)));
    return List.copyOf(curves.values());
  }

  /** A row's place on the axis. */
  double position(StudyOutcome.Row row) {
    return along == null
        ? 0
        : ((Number) row.scenario().values().get(study.axes().indexOf(along))).doubleValue();
  }

  /** Whether its power is of interest. That a total or a probability is not 0 is never in doubt. */
  private boolean isEffect(String name) {
    boolean slope =
        !name.contains("_Intercept")
            && Stream.of(Part.values()).anyMatch(part -> name.startsWith(part.key() + "_"));
    return slope
        || name.startsWith("interaction")
        || name.equals(Parameter.GROWTH)
        || study.settings().containsKey("derived." + name)
        || !has(name, Performance::width);
  }

  private boolean has(String parameter, Function<Performance, MonteCarlo> measure) {
    return rows(parameter).stream()
        .anyMatch(row -> Double.isFinite(measure.apply(row.performance()).value()));
  }
}
