package org.unseen.internal.data;

import java.util.List;
import org.unseen.InputException;

/** Makes a {@link SurveyData} from arrays, keeping their order. */
public final class SurveyBuilder {
  /** The name of a lone species that the data do not name. */
  public static final List<String> UNNAMED = List.of("y");

  private final String source;
  private final int sites;
  private final int visits;
  private final SurveyGrid.Builder grid;
  private List<String> siteNames;
  private List<String> speciesNames = UNNAMED;

  SurveyBuilder(String source, int sites, int visits) {
    if (sites < 1 || visits < 1) {
      throw new InputException(source + ": a survey needs at least one site and one visit.");
    }
    this.source = source;
    this.sites = sites;
    this.visits = visits;
    grid = new SurveyGrid.Builder(source, sites, visits);
    siteNames = Names.numbered(sites);
  }

  /** Names the sites, which are otherwise numbered from 1. */
  public SurveyBuilder siteNames(List<String> names) {
    siteNames = Names.distinct(source, "site", names, sites);
    return this;
  }

  /** Names the species, of which there is otherwise one. */
  public SurveyBuilder speciesNames(List<String> names) {
    speciesNames = Names.distinct(source, "species", names, Math.max(1, names.size()));
    return this;
  }

  /** Adds a covariate with a value for each site. */
  public SurveyBuilder siteCovariate(String name, Column column) {
    grid.addForSites(name, Frame.Builder.given(source, name, column, sites, Axis.SITE));
    return this;
  }

  /** Adds all the covariates of a frame that has a row for each site. */
  public SurveyBuilder siteCovariates(Frame frame) {
    for (String name : frame.names()) {
      grid.addForSites(name, frame.covariate(name));
    }
    return this;
  }

  /** Adds a covariate with a value at site * visits + visit. */
  public SurveyBuilder visitCovariate(String name, Column column) {
    grid.addForVisits(name, Frame.Builder.given(source, name, column, sites * visits, Axis.VISIT));
    return this;
  }

  /** The survey with these counts, at (species * sites + site) * visits + visit. */
  public SurveyData build(int[] counts) {
    return SurveyData.checked(
        Origin.arrays(source),
        grid.build(siteNames, row -> Integer.toString(row % visits + 1)),
        speciesNames,
        counts);
  }
}
