package org.unseen.internal.seasons;

import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.text.Words;

/** What a model counts: occupied sites, or animals. It names and words what is reported of them. */
public enum Census {
  OCCUPANCY("occupied", "occupancy", "Occupied sites"),
  ABUNDANCE("N_total", "abundance", "Individuals");

  private final String total;
  private final String quantity;
  private final String title;

  Census(String total, String quantity, String title) {
    this.total = total;
    this.quantity = quantity;
    this.title = title;
  }

  /** The total of a survey of one season. */
  public void declare(PreparedSurvey.Builder builder) {
    builder.report(
        Parameter.total(total, sentence("", builder.usableSites(), builder.leastTotal())),
        builder.leastTotal(),
        most(builder.usableSites()));
  }

  /**
   * Each season's total, then each one's mean, and then the growth.
   *
   * @param sites how many sites each season's values are over
   * @param seen the least that each total can be
   */
  public void declare(
      PreparedSurvey.Builder builder, List<String> seasons, int[] sites, double[] seen) {
    int last = seasons.size() - 1;
    for (int t = 0; t <= last; t++) {
      String wording = t < last ? title : sentence(" in the last season", sites[t], seen[t]);
      builder.report(
          Parameter.total(total, wording).inSeason(seasons.get(t)), seen[t], most(sites[t]));
    }
    for (String season : seasons) {
      builder.report(
          new Parameter(mean(), Parameter.Role.DERIVED).titled("Mean " + quantity).inSeason(season),
          0,
          most(1));
    }
    builder.report(
        new Parameter(Parameter.GROWTH, Parameter.Role.DERIVED)
            .titled(
                "From one season to the next, mean " + quantity + " changes by a factor of {}{}."),
        0,
        Double.POSITIVE_INFINITY);
  }

  /** Records what a simulated survey realised. With one season, that is its total alone. */
  void record(Truth truth, List<String> seasons, double[] totals, double[] means) {
    if (seasons.size() == 1) {
      truth.put(total, totals[0]);
      return;
    }
    for (int t = 0; t < totals.length; t++) {
      truth.put(total + "[" + seasons.get(t) + "]", totals[t]);
    }
    for (int t = 0; t < means.length; t++) {
      truth.put(mean() + "[" + seasons.get(t) + "]", means[t]);
    }
    truth.put(Parameter.GROWTH, growth(means[0], means[means.length - 1], means.length - 1));
  }

  /** The geometric mean of the ratios over so many steps. */
  public static double growth(double first, double last, int steps) {
    return Portable.exp(Portable.log(last / first) / steps);
  }

  private String mean() {
    return "mean_" + quantity;
  }

  private double most(int sites) {
    return this == OCCUPANCY ? sites : Double.POSITIVE_INFINITY;
  }

  private String sentence(String when, int sites, double seen) {
    String surveyed = Words.count(sites, "surveyed site") + when;
    return this == OCCUPANCY
        ? "The species occupies {} of the "
            + surveyed
            + "{}, and was detected at "
            + (long) seen
            + "."
        : "There are {} individuals at the " + surveyed + "{}.";
  }
}
