package org.unseen.internal.study.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * A request for the cheapest design, or the smallest effect, that meets a target.
 *
 * @param fit the position of the fit that is judged
 * @param byPower whether the target is a least power, not a greatest interval width
 * @param confirm the number of fresh replicates on which a design is confirmed
 * @param prices null if the file gives none, so that a design costs its number of visits
 * @param along the position of the axis whose range is searched; -1 if the candidates are those of
 *     the grid
 */
public record Search(
    int fit,
    String parameter,
    boolean byPower,
    double target,
    int confirm,
    @Nullable Prices prices,
    int along) {
  /** What a site costs to set up, and a visit to make. */
  public record Prices(double site, double visit) {}

  static Search read(
      StudyTable root,
      List<Scenario> scenarios,
      int replicates,
      List<GridAxis> axes,
      String alongPath) {
    StudyTable table = root.table("search");
    Experiment<?> first = scenarios.get(0).experiment();
    String fitName = table.choice("fit", first.fits().toArray(String[]::new));
    table.require("parameter", "the name of a parameter");
    String parameter = table.text("parameter", "");
    double power = table.number("power", Support.PROBABILITY, Double.NaN);
    double width = table.number("width", Support.POSITIVE, Double.NaN);
    Prices prices =
        table.has("cost_per_site") || table.has("cost_per_visit")
            ? new Prices(
                table.number("cost_per_site", Support.NON_NEGATIVE, 0),
                table.number("cost_per_visit", Support.NON_NEGATIVE, 0))
            : null;
    List.of("cost_per_site", "cost_per_visit").forEach(table::value);
    int confirm = table.integer("confirm", 1, Integer.MAX_VALUE - 1, replicates);
    table.finish();
    if (Double.isNaN(power) == Double.isNaN(width)) {
      throw table.refuse("width", "[search] needs one target: power = 0.8, say, or width = 0.5.");
    }
    int fit = first.fits().indexOf(fitName);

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
    }
    int along = axes.stream().map(GridAxis::path).toList().indexOf(alongPath);
    boolean ofEffect = along >= 0 && !axes.get(along).isDesign();
    if (ofEffect && alongPath.equals("truth." + parameter) && Double.isNaN(power)) {
      throw table.refuse(
          "width",
          "the smallest detectable effect needs a power, such as 0.8, in place of a width.");
    }
    boolean weighsDesigns =
        along < 0 || (!ofEffect && axes.stream().filter(GridAxis::isDesign).count() > 1);
    if (weighsDesigns && scenarios.get(0).effort() == null) {
      throw root.refuse(
          "search", "[search] needs a design with sites or occasions, and this model has none.");
    }
    return new Search(
        fit,
        parameter,
        Double.isNaN(width),
        Double.isNaN(width) ? power : width,
        confirm,
        prices,
        along);
  }

  /** Whether it moves along a range, and so has no grid to run. */
  public boolean isRanged() {
    return along >= 0;
  }

  /** NaN for a design without sites or occasions. */
  public double cost(Scenario scenario) {
    Effort effort = scenario.effort();
    if (effort == null) {
      return Double.NaN;
    }
    return prices == null
        ? effort.visits()
        : effort.sites() * prices.site() + effort.visits() * prices.visit();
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
