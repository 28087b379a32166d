package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.text.Words;

/** Holds a study against the data sets that it is given, once every scenario is rehearsed. */
final class SupplyChecks {
  private SupplyChecks() {}

  /** Refuses data of which none can be read, and a truth that matches nothing. Returns warnings. */
  static List<String> review(StudyTable root, Catalogue catalogue, List<Scenario> scenarios) {
    List<Rehearsal> tried =
        scenarios.stream().map(scenario -> scenario.experiment().rehearsal()).toList();
    if (tried.stream().noneMatch(one -> one.failure().isEmpty())) {
      throw root.refuse(
          "data", "none of the first data sets can be fitted. " + tried.get(0).failure());
    }
    Set<String> known = new LinkedHashSet<>();
    tried.forEach(one -> known.addAll(one.known()));
    List<String> warnings = new ArrayList<>(catalogue.warnings());
    warnings.addAll(tried.get(0).warnings());
    if (known.isEmpty() || !catalogue.isStored()) {
      return warnings;
    }
    StudyTable truth = root.table("truth");
    for (String name : truth.keys()) {
      if (!known.contains(name)) {
        throw truth.refuse(
            name,
            Words.format(
                "no fit of these data has a parameter '{}'. {}", name, Words.suggest(name, known)));
      }
    }
    List<String> idle = catalogue.truths().stream().filter(name -> !known.contains(name)).toList();
    if (!idle.isEmpty()) {
      String complaint =
          Words.format(
              "gives {}, which no fit has as a parameter. {}",
              Words.list(idle),
              Words.suggest(idle.get(0), known));
      if (idle.size() == catalogue.truths().size()) {
        throw root.table("data").refuse("truth", "truth: the table only " + complaint);
      }
      warnings.add("The table of true values " + complaint);
    }
    return warnings;
  }
}
