package org.unseen.internal.simulation;

import java.util.List;
import java.util.function.Function;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.SurveyShape;
import org.unseen.internal.margin.FirstDetections;
import org.unseen.internal.random.KeyedDraws;

/** One replicate's sites, visits and covariates, before anything has been counted. */
public final class BlankSurvey {
  private final SurveyBuilder builder;
  private final SurveyData whole;
  private final SurveyData blank;
  private final SurveyPlan plan;
  private final Function<Axis, KeyedDraws> draws;

  /** The counts of {@code blank} are 0, or missing where a visit is missed. */
  BlankSurvey(
      SurveyBuilder builder, int[] blank, SurveyPlan plan, Function<Axis, KeyedDraws> draws) {
    this.plan = plan;
    this.draws = draws;
    Seasons seasons = plan.seasons();
    this.builder = builder;
    whole = seasons.count() > 1 ? builder.build(blank).split(seasons) : builder.build(blank);
    OccasionGrid occasions = plan.occasions();
    this.blank =
        occasions != null
            ? occasions.over(whole.frame(Axis.SITE))
            : plan.isStacked() ? whole.stacked() : whole;
  }

  boolean isOfAnimals() {
    return plan.occasions() != null;
  }

  /**
   * Random numbers for one purpose, at the rows of an axis. A site, season or visit has the same
   * ones in every scenario of a study.
   */
  public KeyedDraws draws(String purpose, Axis axis) {
    return draws.apply(plan.isStacked() && axis == Axis.SITE ? Axis.SEASON : axis).named(purpose);
  }

  /** The seasons of the survey, stacked or not. */
  public Seasons seasons() {
    return whole.seasons();
  }

  public int sites() {
    return blank.sites();
  }

  public int visits() {
    return blank.visits();
  }

  public List<String> siteNames() {
    return blank.siteNames();
  }

  public SurveyShape shape() {
    return blank.shape();
  }

  public Frame frame(Axis axis) {
    return blank.frame(axis);
  }

  /** A frame in which site and visit can name groups. */
  Frame labelled(Axis axis) {
    return blank.frame(axis).labelled(whole.siteNames(), axis);
  }

  public boolean isMade(int site, int visit) {
    return blank.count(0, site, visit) != SurveyData.MISSING;
  }

  /**
   * Whether any visit to the site is made, in any season. Only such sites count towards a total.
   */
  public boolean isVisited(int site) {
    int wholeSite = site / (sites() / whole.sites());
    for (int visit = 0; visit < whole.visits(); visit++) {
      if (whole.count(0, wholeSite, visit) != SurveyData.MISSING) {
        return true;
      }
    }
    return false;
  }

  /**
   * One species' data, from counts at site * visits + visit. Those of missed visits are dropped,
   * and so are those after a detection if the design stops there.
   */
  public SurveyData data(int[] counts) {
    int[] made = masked(counts);
    if (plan.stopsAtFirst()) {
      FirstDetections.stop(made, plan.run());
    }
    return whole.withCounts(made);
  }

  /** Several species' data, from counts at (species * sites + site) * visits + visit. */
  public SurveyData data(List<String> species, int[] counts) {
    return builder.speciesNames(species).build(masked(counts));
  }

  private int[] masked(int[] counts) {
    int[] masked = counts.clone();
    int rows = blank.isComplete() ? 0 : blank.rows(Axis.VISIT);
    for (int row = 0; row < rows; row++) {
      for (int cell = row;
          blank.count(row) == SurveyData.MISSING && cell < masked.length;
          cell += rows) {
        masked[cell] = SurveyData.MISSING;
      }
    }
    return masked;
  }
}
