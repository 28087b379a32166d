package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** One number for each species at each site: a count, a cover, or the visits with a detection. */
public final class SpeciesMatrix implements Dataset {
  private final Origin origin;
  private final Orientation orientation;
  private final List<String> speciesNames;
  private final Frame covariates;
  private final List<String> siteNames;
  private final double[] values;
  private final IntUnaryOperator sitePositions;
  private final IntFunction<String> places;

  public SpeciesMatrix(
      Origin origin,
      Orientation orientation,
      List<String> speciesNames,
      Frame covariates,
      List<String> siteNames,
      double[] values,
      IntUnaryOperator sitePositions,
      IntFunction<String> places) {
    this.origin = origin;
    this.orientation = orientation;
    this.speciesNames = speciesNames;
    this.covariates = covariates;
    this.siteNames = siteNames;
    this.values = values;
    this.sitePositions = sitePositions;
    this.places = places;
  }

  /** A matrix with its values at species * sites + site, and NaN where one is missing. */
  public static SpeciesMatrix of(
      String source, List<String> species, List<String> sites, double[] values) {
    if (values.length == 0 || values.length != (long) species.size() * sites.size()) {
      throw new InputException(
          "{}: {} do not make a matrix of {} species at {}.",
          source,
          Words.count(values.length, "value"),
          species.size(),
          Words.count(sites.size(), "site"));
    }
    List<String> speciesNames = Names.distinct(source, "species", species, species.size());
    List<String> siteNames = Names.distinct(source, "site", sites, sites.size());
    IntFunction<String> places =
        cell ->
            source
                + ", species "
                + speciesNames.get(cell / siteNames.size())
                + ", site "
                + siteNames.get(cell % siteNames.size());
    for (int cell = 0; cell < values.length; cell++) {
      if (Double.isInfinite(values[cell])) {
        throw new InputException(places.apply(cell) + ": the value is infinite.");
      }
    }
    return new SpeciesMatrix(
        Origin.arrays(source),
        Orientation.SPECIES,
        speciesNames,
        Frame.builder(source, sites.size()).build(),
        siteNames,
        values.clone(),
        site -> site,
        places);
  }

  /** The counts of a survey with one visit, which stand for all the visits to each site. */
  public static SpeciesMatrix of(SurveyData survey) {
    int sites = survey.sites();
    double[] values = new double[survey.species() * sites];
    for (int cell = 0; cell < values.length; cell++) {
      int count = survey.count(cell / sites, cell % sites, 0);
      values[cell] = count == SurveyData.MISSING ? Double.NaN : count;
    }
    return new SpeciesMatrix(
        survey.origin(),
        Orientation.SITES,
        survey.speciesNames(),
        survey.frame(Axis.SITE),
        survey.siteNames(),
        values,
        site -> site,
        cell -> survey.describeCell(cell / sites, cell % sites, 0));
  }

  public int species() {
    return speciesNames.size();
  }

  public int sites() {
    return siteNames.size();
  }

  @Override
  public List<String> speciesNames() {
    return speciesNames;
  }

  @Override
  public List<String> siteNames() {
    return siteNames;
  }

  /** Some of the sites alone. */
  public SpeciesMatrix atSites(int[] sites) {
    IntUnaryOperator whole = cell -> cell / sites.length * sites() + sites[cell % sites.length];
    double[] kept = new double[species() * sites.length];
    Arrays.setAll(kept, cell -> values[whole.applyAsInt(cell)]);
    return new SpeciesMatrix(
        origin,
        orientation,
        speciesNames,
        covariates.atSites(sites),
        Arrays.stream(sites).mapToObj(siteNames::get).toList(),
        kept,
        site -> sitePosition(sites[site]),
        cell -> places.apply(whole.applyAsInt(cell)));
  }

  /** What else is known of the sites, with a row for each. */
  public Frame covariates() {
    return covariates;
  }

  /** What the rows were in the source. */
  public Orientation orientation() {
    return orientation;
  }

  /** Where a site stood among the source's sites, from 0, before they were put in order of name. */
  public int sitePosition(int site) {
    return sitePositions.applyAsInt(site);
  }

  /** A finite value of any sign, or NaN if it is missing. */
  public double value(int species, int site) {
    return values[species * sites() + site];
  }

  /**
   * A value that must be a count: {@link SurveyData#MISSING} if absent, and refused if not whole.
   */
  public int count(int species, int site) {
    double value = value(species, site);
    if (Double.isNaN(value)) {
      return SurveyData.MISSING;
    }
    if (!Counts.isCount(value)) {
      throw Counts.refuse(describeCell(species, site), Numbers.exact(value), value);
    }
    return (int) value;
  }

  /** Where a value came from, to open a message. */
  public String describeCell(int species, int site) {
    return places.apply(species * sites() + site);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public Map<String, Object> description() {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("layout", "matrix");
    description.put("rows", orientation.label());
    description.put("sites", sites());
    description.put("species", species());
    return description;
  }

  @Override
  public String summary() {
    return Words.format(
        "{} species, {} (layout: matrix, with {} in its rows)",
        species(),
        Words.count(sites(), "site"),
        orientation.label());
  }

  @Override
  public long observations() {
    return values.length;
  }

  @Override
  public int sitesDetected(int species) {
    int sites = 0;
    for (int site = 0; site < sites(); site++) {
      sites += value(species, site) > 0 ? 1 : 0;
    }
    return sites;
  }

  @Override
  public String fingerprint() {
    Fingerprint fingerprint = new Fingerprint();
    for (int k = 0; k < species(); k++) {
      long speciesKey = Fingerprint.key(speciesNames.get(k));
      for (int site = 0; site < sites(); site++) {
        fingerprint.add(speciesKey, Fingerprint.key(siteNames.get(site)), value(k, site));
      }
    }
    return fingerprint.hex();
  }

  @Override
  public void requireDetections() {
    for (double value : values) {
      if (Math.abs(value) > 0) {
        return;
      }
    }
    throw origin.noDetections();
  }

  /** A row for each species, as the first header cell says. */
  @Override
  public Table toTable() {
    List<String> header = new ArrayList<>(List.of("species"));
    header.addAll(siteNames);
    Table.Builder table = Table.builder(source(), header);
    for (int k = 0; k < species(); k++) {
      List<String> row = new ArrayList<>(List.of(speciesNames.get(k)));
      for (int site = 0; site < sites(); site++) {
        row.add(Cells.text(value(k, site)));
      }
      table.add(row);
    }
    return table.build();
  }
}
