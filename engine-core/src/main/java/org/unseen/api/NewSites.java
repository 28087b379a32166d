package org.unseen.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;

/**
 * Covariates to predict from, with a value for each new site. To predict detection, give a visit's
 * covariates too. Immutable: arrays are copied, and each {@code with} method returns a new object.
 */
public final class NewSites {
  private final int sites;
  private final Map<String, Column> covariates;
  private final SurveyData data;

  private NewSites(int sites, Map<String, Column> covariates) {
    this.sites = sites;
    this.covariates = covariates;
    SurveyBuilder builder = SurveyData.builder("the new sites", sites, 1);
    covariates.forEach(builder::siteCovariate);
    int[] unvisited = new int[sites];
    Arrays.fill(unvisited, SurveyData.MISSING);
    data = builder.build(unvisited);
  }

  /** So many sites, as yet without covariates. */
  public static NewSites of(int sites) {
    return new NewSites(sites, Map.of());
  }

  /** Adds a number for each site, in the units of the fitted survey. */
  public NewSites with(String name, double... values) {
    return with(name, Column.numbers(values));
  }

  /** Adds a factor with a level for each site. */
  public NewSites with(String name, String... levels) {
    return with(name, Column.factor(levels));
  }

  SurveyData data() {
    return data;
  }

  private NewSites with(String name, Column column) {
    Map<String, Column> all = new LinkedHashMap<>(covariates);
    all.put(name, column);
    return new NewSites(sites, all);
  }
}
