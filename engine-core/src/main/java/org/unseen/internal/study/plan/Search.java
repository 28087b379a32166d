package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * A request for the cheapest design of the grid that meets a target.
 *
 * @param fit the position of the fit that is judged
 * @param byPower whether the target is a least power, not a greatest interval width
 * @param confirm the number of fresh replicates on which a design is confirmed
 * @param costs of each scenario, in order
 */
public record Search(
    int fit, String parameter, boolean byPower, double target, int confirm, List<Double> costs) {

  static Search read(StudyTable root, List<Scenario> scenarios, int replicates) {
    StudyTable table = root.table("search");
    Experiment<?> first = scenarios.get(0).experiment();
    String fitName = table.choice("fit", first.fits().toArray(String[]::new));
    table.require("parameter", "the name of a parameter");
    String parameter = table.text("parameter", "");
    double power = table.number("power", Support.PROBABILITY, Double.NaN);
    double width = table.number("width", Support.POSITIVE, Double.NaN);
    double siteCost = table.number("cost_per_site", Support.NON_NEGATIVE);
    double visitCost = table.number("cost_per_visit", Support.NON_NEGATIVE);
    int confirm = table.integer("confirm", 1, Integer.MAX_VALUE - 1, replicates);
    table.finish();
    if (Double.isNaN(power) == Double.isNaN(width)) {
      throw table.refuse("width", "[search] needs one target: power = 0.8, say, or width = 0.5.");
    }
    int fit = first.fits().indexOf(fitName);
    List<Double> costs = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      List<String> known = scenario.experiment().parameters(fit);
      if (!known.contains(parameter)) {
        throw table.refuse(
            "parameter",
            Words.format(
                "the fit '{}' has no parameter '{}'. {}",
                fitName,
                parameter,
                Words.suggest(parameter, known)));
      }
      SurveyPlan plan = scenario.experiment().blueprint().planned();
      if (plan == null) {
        throw root.refuse("search", "[search] needs a design with sites, and this model has none.");
      }
      costs.add(plan.sites() * (siteCost + plan.rounds() * plan.visits() * visitCost));
    }
    return new Search(
        fit, parameter, Double.isNaN(width), Double.isNaN(width) ? power : width, confirm, costs);
  }

  public boolean isMetBy(double achieved) {
    return byPower ? achieved >= target : achieved <= target;
  }

  /** "power of at least 0.8 for abundance_forest". */
  public String describe() {
    return (byPower ? "power of at least " : "mean interval width of at most ")
        + Numbers.exact(target)
        + " for "
        + parameter;
  }
}
