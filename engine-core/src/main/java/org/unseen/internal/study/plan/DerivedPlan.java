package org.unseen.internal.study.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.Result;
import org.unseen.internal.text.Words;

/** A study's {@code [derived]}: functions of the parameters, which are judged as those are. */
final class DerivedPlan {
  private final Map<String, Calculation> calculations = new LinkedHashMap<>();

  DerivedPlan(Blueprint blueprint) {
    StudyTable table = blueprint.section("derived");
    for (String name : table.keys()) {
      if (name.isBlank() || Result.isAside(name) || name.equals(Result.GOODNESS_OF_FIT)) {
        throw table.refuse(
            name, "'" + name + "' cannot name a derived quantity. Choose another name.");
      }
      String text = table.text(name, "");
      calculations.put(name, table.at(name, () -> Calculation.parse(text)));
      if (blueprint.truth().section().has(name)) {
        blueprint.truth().declare(name, Support.REAL);
      }
    }
  }

  Map<String, Calculation> calculations() {
    return calculations;
  }

  /** Gives each quantity that has no true value that of its expression, where there is one. */
  void complete(Truth truth) {
    calculations.forEach(
        (name, calculation) -> {
          double[] values = calculation.variables().stream().mapToDouble(truth::find).toArray();
          double value =
              Arrays.stream(values).anyMatch(Double::isNaN)
                  ? Double.NaN
                  : calculation.value(values);
          if (Double.isNaN(truth.find(name)) && Double.isFinite(value)) {
            truth.put(name, value);
          }
        });
  }

  /** Refuses a quantity that no fit of any scenario reports, naming what it lacks. */
  static void review(StudyTable table, List<Scenario> scenarios) {
    Set<String> known = new LinkedHashSet<>();
    scenarios.forEach(scenario -> known.addAll(scenario.experiment().rehearsal().known()));
    for (String name : table.keys()) {
      if (known.isEmpty() || known.contains(name)) {
        continue;
      }
      for (String variable : Calculation.parse(table.text(name, "")).variables()) {
        if (!known.contains(variable)) {
          throw table.refuse(
              name,
              Words.format(
                  "{}: no fit has a parameter '{}'. {}",
                  name,
                  variable,
                  Words.suggest(variable, known)));
        }
      }
      throw table.refuse(
          name,
          name
              + ": no one fit has all of its parameters, and each quantity that it reads must come before it.");
    }
  }
}
