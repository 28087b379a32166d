package org.unseen.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;

/**
 * Observations and their covariates. Immutable: arrays are copied, and each {@code with} method
 * returns a new survey. Data that cannot be used are refused with an {@link InputException}.
 */
public final class Survey {
  /** The count of a visit that was not made. */
  public static final int MISSED = SurveyData.MISSING;

  private static final String SOURCE = "the survey";

  private final Dataset data;
  private final Map<String, Column> siteCovariates;
  private final Map<String, Column> visitCovariates;

  private Survey(
      Dataset data, Map<String, Column> siteCovariates, Map<String, Column> visitCovariates) {
    this.data = data;
    this.siteCovariates = siteCovariates;
    this.visitCovariates = visitCovariates;
  }

  private Survey(Dataset data) {
    this(data, Map.of(), Map.of());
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

  /** Adds a number for each site. */
  public Survey withSiteCovariate(String name, double[] values) {
    return rebuilt(plus(siteCovariates, name, Column.numbers(values)), visitCovariates);
  }

  /** Adds a factor with a level for each site. */
  public Survey withSiteCovariate(String name, String[] levels) {
    return rebuilt(plus(siteCovariates, name, Column.factor(levels)), visitCovariates);
  }

  /** Adds a number for each visit, as {@code [site][visit]}, with NaN where it is unknown. */
  public Survey withVisitCovariate(String name, double[][] values) {
    int visits = visited().visits();
    double[] flat = new double[values.length * visits];
    for (int site = 0; site < values.length; site++) {
      requireLength(name + " at site " + (site + 1), values[site].length, visits, "visits");
      System.arraycopy(values[site], 0, flat, site * visits, visits);
    }
    return rebuilt(siteCovariates, plus(visitCovariates, name, Column.numbers(flat)));
  }

  /** Adds a factor with a level for each visit, as {@code [site][visit]}; "NA" is unknown. */
  public Survey withVisitCovariate(String name, String[][] levels) {
    int visits = visited().visits();
    String[] flat = new String[levels.length * visits];
    for (int site = 0; site < levels.length; site++) {
      requireLength(name + " at site " + (site + 1), levels[site].length, visits, "visits");
      System.arraycopy(levels[site], 0, flat, site * visits, visits);
    }
    return rebuilt(siteCovariates, plus(visitCovariates, name, Column.factor(flat)));
  }

  Dataset data() {
    return data;
  }

  private Survey rebuilt(Map<String, Column> forSites, Map<String, Column> forVisits) {
    SurveyData old = visited();
    SurveyBuilder builder =
        SurveyData.builder(SOURCE, old.sites(), old.visits()).speciesNames(old.speciesNames());
    forSites.forEach(builder::siteCovariate);
    forVisits.forEach(builder::visitCovariate);
    return new Survey(builder.build(old.counts()), forSites, forVisits);
  }

  private SurveyData visited() {
    if (data instanceof SurveyData survey) {
      return survey;
    }
    throw new InputException("Only a survey made by ofCounts or ofCommunity takes covariates.");
  }

  private static Map<String, Column> plus(Map<String, Column> columns, String name, Column column) {
    Map<String, Column> all = new LinkedHashMap<>(columns);
    all.put(name, column);
    return all;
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
