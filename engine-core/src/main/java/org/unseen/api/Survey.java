package org.unseen.api;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.reading.ColumnRole;

/**
 * Observations and their covariates. Immutable: arrays are copied, and each {@code with} method
 * returns a new survey. Data that cannot be used are refused with an {@link InputException}.
 */
public final class Survey {
  /** The count of a visit that was not made. */
  public static final int MISSED = SurveyData.MISSING;

  private static final String SOURCE = "the survey";

  private final Dataset counts;
  private final SurveyParts parts;
  private final Dataset data;

  private Survey(Dataset counts, SurveyParts parts, Dataset data) {
    this.counts = counts;
    this.parts = parts;
    this.data = data;
  }

  private Survey(Dataset counts) {
    this(counts, SurveyParts.of(counts), counts);
  }

  /** Counts or 0/1 detections of one species, as {@code [site][visit]}. */
  public static Survey ofCounts(int[][] counts) {
    return ofCommunity(List.of("y"), new int[][][] {counts});
  }

  /** Detections of several species, as {@code [species][site][visit]}. */
  public static Survey ofCommunity(List<String> species, int[][][] detections) {
    requireLength(
        "the detections", detections.length, Math.max(1, species.size()), "species named");
    int sites = detections[0].length;
    int visits = sites == 0 ? 0 : detections[0][0].length;
    SurveyBuilder builder = SurveyData.builder(SOURCE, sites, visits).speciesNames(species);
    int[] counts = new int[Math.toIntExact((long) detections.length * sites * visits)];
    for (int k = 0; k < detections.length; k++) {
      requireLength("species " + (k + 1), detections[k].length, sites, "sites");
      for (int site = 0; site < sites; site++) {
        requireLength("site " + (site + 1), detections[k][site].length, visits, "visits");
        System.arraycopy(detections[k][site], 0, counts, (k * sites + site) * visits, visits);
      }
    }
    return new Survey(builder.build(counts));
  }

  /**
   * The number of visits on which each species was seen, as {@code [species][site]}. Give the
   * number of visits by {@link Analysis#visits(int)}.
   */
  public static Survey ofSpeciesMatrix(List<String> species, int[][] detections) {
    requireLength(
        "the detections", detections.length, Math.max(1, species.size()), "species named");
    int sites = detections[0].length;
    double[] values = new double[Math.multiplyExact(detections.length, sites)];
    for (int k = 0; k < detections.length; k++) {
      requireLength("species " + (k + 1), detections[k].length, sites, "sites");
      for (int site = 0; site < sites; site++) {
        values[k * sites + site] = detections[k][site] == MISSED ? Double.NaN : detections[k][site];
      }
    }
    return new Survey(SpeciesMatrix.of(SOURCE, species, Names.numbered(sites), values));
  }

  /** Capture histories of zeros and ones, as {@code [animal][occasion]}. */
  public static Survey ofCaptures(int[][] histories) {
    return new Survey(
        CaptureHistories.of(SOURCE, histories.length == 0 ? 0 : histories[0].length, histories));
  }

  /** Names the sites, which are otherwise numbered from 1. */
  public Survey withSiteNames(List<String> names) {
    return with(parts.withSiteNames(names));
  }

  /** Splits each site's visits evenly, in their order, into so many seasons. */
  public Survey withSeasons(int seasons) {
    return split(ColumnRole.SEASON, seasons);
  }

  /** Splits each site's visits evenly, in their order, among so many samples. */
  public Survey withSamples(int samples) {
    return split(ColumnRole.SAMPLE, samples);
  }

  /** Adds a number for each site. */
  public Survey withSiteCovariate(String name, double[] values) {
    return with(parts.with(name, Axis.SITE, Column.numbers(values)));
  }

  /** Adds a factor with a level for each site. */
  public Survey withSiteCovariate(String name, String[] levels) {
    return with(parts.with(name, Axis.SITE, Column.factor(levels)));
  }

  /**
   * Joins a number or a factor's level to each site by {@linkplain #withSiteNames its name}. Spare
   * entries are ignored, and a site with none is refused.
   */
  public Survey joinSiteCovariate(String name, Map<String, ?> bySite) {
    return with(parts.joined(name, Axis.SITE, bySite, 1));
  }

  /** Adds a number for each season or sample, as {@code [site][season]}. Split the visits first. */
  public Survey withSeasonCovariate(String name, double[][] values) {
    return with(parts.with(name, Axis.SEASON, numbers(name, values, Axis.SEASON)));
  }

  /** Adds a factor with a level for each season or sample, as {@code [site][season]}. */
  public Survey withSeasonCovariate(String name, String[][] levels) {
    return with(parts.with(name, Axis.SEASON, factor(name, levels, Axis.SEASON)));
  }

  /** Adds a number for each visit, as {@code [site][visit]}, with NaN where it is unknown. */
  public Survey withVisitCovariate(String name, double[][] values) {
    return with(parts.with(name, Axis.VISIT, numbers(name, values, Axis.VISIT)));
  }

  /** Adds a factor with a level for each visit, as {@code [site][visit]}; "NA" is unknown. */
  public Survey withVisitCovariate(String name, String[][] levels) {
    return with(parts.with(name, Axis.VISIT, factor(name, levels, Axis.VISIT)));
  }

  /**
   * Joins each site's values for its visits, as an array or a list of numbers or of levels, in the
   * way of {@link #joinSiteCovariate}.
   */
  public Survey joinVisitCovariate(String name, Map<String, ?> bySite) {
    return with(parts.joined(name, Axis.VISIT, bySite, visited().visits()));
  }

  /** Adds a number for each animal of {@link #ofCaptures}. */
  public Survey withAnimalCovariate(String name, double[] values) {
    return withRecords(records -> records.with(name, Column.numbers(values)));
  }

  /** Adds a factor with a level for each animal. */
  public Survey withAnimalCovariate(String name, String[] levels) {
    return withRecords(records -> records.with(name, Column.factor(levels)));
  }

  /** Says of each animal whether it died or was removed at its last capture. */
  public Survey withLosses(boolean[] lost) {
    return withRecords(records -> records.withLosses(lost));
  }

  private Survey withRecords(UnaryOperator<CaptureRows> change) {
    if (!(data instanceof CaptureHistories histories)) {
      throw new InputException("Only a survey made by ofCaptures has animals.");
    }
    return new Survey(histories.with(change.apply(histories.records())));
  }

  Dataset data() {
    return data;
  }

  private Survey with(SurveyParts changed) {
    return new Survey(counts, changed, changed.build(visited()));
  }

  private Survey split(ColumnRole role, int count) {
    if (count < 1) {
      throw new InputException("A survey needs at least one {}, not {}.", role.word(), count);
    }
    return with(parts.with(new Seasons(role.word(), Names.numbered(count))));
  }

  private Column numbers(String name, double[][] values, Axis axis) {
    int each = perSite(name, values.length, axis);
    double[] flat = new double[values.length * each];
    for (int site = 0; site < values.length; site++) {
      requireLength(name + " at site " + (site + 1), values[site].length, each, axis.word() + "s");
      System.arraycopy(values[site], 0, flat, site * each, each);
    }
    return Column.numbers(flat);
  }

  private Column factor(String name, String[][] levels, Axis axis) {
    int each = perSite(name, levels.length, axis);
    String[] flat = new String[levels.length * each];
    for (int site = 0; site < levels.length; site++) {
      requireLength(name + " at site " + (site + 1), levels[site].length, each, axis.word() + "s");
      System.arraycopy(levels[site], 0, flat, site * each, each);
    }
    return Column.factor(flat);
  }

  private int perSite(String name, int sites, Axis axis) {
    requireLength(name, sites, visited().sites(), "sites");
    return axis == Axis.SEASON ? parts.seasons().count() : visited().visits();
  }

  private SurveyData visited() {
    if (counts instanceof SurveyData survey) {
      return survey;
    }
    throw new InputException(
        "Only a survey made by ofCounts or ofCommunity takes covariates of sites or visits. For captures, use withAnimalCovariate.");
  }

  private static void requireLength(String what, int length, int expected, String of) {
    if (length != expected) {
      throw new InputException(
          "{}: the array for {} has length {}, but there are {} {}.",
          SOURCE,
          what,
          length,
          expected,
          of);
    }
  }
}
