package org.unseen.internal.data;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.text.Words;

/** The sites, seasons and visits of a survey and their covariates: all of it but the counts. */
public record SurveyGrid(
    List<String> siteNames,
    Seasons seasons,
    int visits,
    IntFunction<String> visitLabels,
    Frame siteFrame,
    Frame seasonFrame,
    Frame visitFrame) {
  SurveyShape shape() {
    return new SurveyShape(siteNames.size(), seasons.count(), visits);
  }

  /**
   * This grid of one season with each site's visits split evenly, in their order. The noun names
   * each one's number, unless a column has that name.
   *
   * @param made whether each visit was made
   */
  SurveyGrid split(Seasons into, boolean[] made, int firstNumber) {
    SurveyShape shape = new SurveyShape(siteNames.size(), into.count(), visits);
    int width = shape.visitsPerSeason();
    Frame.Builder byVisit =
        visitFrame.derive(
            visitFrame.rows(),
            visits,
            width,
            (name, covariate) -> new LongCovariate(covariate, made, Axis.SEASON, width));
    double[] numbers = new double[shape.rows(Axis.SEASON)];
    for (int unit = 0; unit < numbers.length; unit += into.count()) {
      for (int season = 0; season < into.count(); season++) {
        numbers[unit + season] = season + firstNumber;
      }
    }
    Covariate number = new Covariate.Given(Column.numbers(numbers), Axis.SEASON);
    boolean numbered = !visitFrame.has(into.noun());
    if (numbered) {
      byVisit.add(into.noun(), Covariate.repeated(number, width)).unlist(into.noun());
    }
    IntFunction<String> places =
        row ->
            Words.format(
                "{}, {} {}",
                siteFrame.describeRow(row / into.count()),
                into.noun(),
                into.names().get(row % into.count()));
    Frame finest =
        byVisit
            .places(row -> places.apply(row / width) + ", visit " + visitLabels.apply(row))
            .build();
    Frame middle =
        finest
            .derive(
                shape.rows(Axis.SEASON),
                into.count(),
                1,
                (name, covariate) ->
                    numbered && name.equals(into.noun())
                        ? number
                        : new SeasonCovariate(name, covariate, finest, into))
            .places(places)
            .build();
    return new SurveyGrid(siteNames, into, visits, visitLabels, siteFrame, middle, finest);
  }

  SurveyGrid pooled() {
    return new SurveyGrid(
        siteNames, Seasons.ONE, visits, visitLabels, siteFrame, siteFrame, visitFrame);
  }

  SurveyGrid stacked() {
    List<String> units =
        new AbstractList<>() {
          @Override
          public String get(int unit) {
            return siteNames.get(unit / seasons.count())
                + " in "
                + seasons.names().get(unit % seasons.count());
          }

          @Override
          public int size() {
            return seasonFrame.rows();
          }
        };
    return new SurveyGrid(
        units,
        Seasons.ONE,
        visits / seasons.count(),
        visitLabels,
        seasonFrame,
        seasonFrame,
        visitFrame);
  }

  /** See {@link SurveyData#inSeasons}. */
  SurveyGrid inSeasons(Seasons others, IntUnaryOperator source, int firstNumber) {
    int width = visits / seasons.count();
    int length = width * others.count();
    int[] own = new int[siteNames.size() * length];
    int[] ofSite = new int[own.length];
    for (int row = 0; row < own.length; row++) {
      int season = source.applyAsInt(row % length / width);
      ofSite[row] = row / length * visits + row % width;
      own[row] = season < 0 ? -1 : ofSite[row] + season * width;
    }
    Frame.Builder frame =
        visitFrame.derive(
            own.length,
            length,
            length,
            (name, covariate) ->
                new Covariate.Rearranged(
                    covariate,
                    column -> column.select(covariate.axis() == Axis.SITE ? ofSite : own)));
    if (!visitFrame.names().contains(others.noun())) {
      frame.remove(others.noun());
    }
    boolean[] made = new boolean[own.length];
    IntFunction<String> labels = row -> visitLabels.apply(own[row] < 0 ? ofSite[row] : own[row]);
    return new SurveyGrid(
            siteNames, Seasons.ONE, length, labels, siteFrame, siteFrame, frame.build())
        .split(others, made, firstNumber);
  }

  /** Some of the sites alone. */
  SurveyGrid atSites(int[] sites) {
    return new SurveyGrid(
        Arrays.stream(sites).mapToObj(siteNames::get).toList(),
        seasons,
        visits,
        row -> visitLabels.apply(sites[row / visits] * visits + row % visits),
        siteFrame.atSites(sites),
        seasonFrame.atSites(sites),
        visitFrame.atSites(sites));
  }

  /** Puts each covariate in the frames where it belongs. */
  public static final class Builder {
    private final String source;
    private final int sites;
    private final int visits;
    private final Frame.Builder siteFrame;
    private final Frame.Builder visitFrame;

    public Builder(String source, int sites, int visits) {
      this.source = source;
      this.sites = sites;
      this.visits = visits;
      siteFrame = new Frame.Builder(source, sites, 1);
      visitFrame = new Frame.Builder(source, Limits.cells(source, 1, sites, visits), visits);
    }

    void addForSites(String name, Covariate covariate) {
      add(name, covariate, Covariate.repeated(covariate, visits));
    }

    void addForVisits(String name, Covariate covariate) {
      add(name, Covariate.notOfSites(source, name), covariate);
    }

    public void add(String name, Covariate forSites, Covariate forVisits) {
      siteFrame.add(name, forSites);
      visitFrame.add(name, forVisits);
    }

    /** Leaves a name usable, but out of the frames' lists. */
    public void unlist(String name) {
      siteFrame.unlist(name);
      visitFrame.unlist(name);
    }

    /** Offers each visit's number under the name visit. */
    public void addVisitNumber(double[] numbers) {
      addForVisits(
          "visit",
          new Covariate.Rearranged(
              new Covariate.Given(Column.numbers(numbers), Axis.VISIT),
              column -> {
                int[] visit = new int[sites * visits];
                Arrays.setAll(visit, row -> row % visits);
                return column.select(visit);
              }));
      unlist("visit");
    }

    public SurveyGrid build(List<String> siteNames, IntFunction<String> visitLabels) {
      siteFrame.places(site -> source + ", site " + siteNames.get(site));
      visitFrame.places(
          row ->
              source
                  + ", site "
                  + siteNames.get(row / visits)
                  + ", visit "
                  + visitLabels.apply(row));
      Frame bySite = siteFrame.build();
      return new SurveyGrid(
          siteNames, Seasons.ONE, visits, visitLabels, bySite, bySite, visitFrame.build());
    }
  }
}
