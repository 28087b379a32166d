package org.unseen.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.unseen.internal.text.Words;

/** The sites and visits of a survey and their covariates: all of it but the counts. */
record SurveyGrid(
    List<String> siteNames,
    int visits,
    IntFunction<String> visitLabels,
    Frame siteFrame,
    Frame visitFrame) {

  /** Puts each covariate in the frames where it belongs. */
  static final class Builder {
    private final String source;
    private final int sites;
    private final int visits;
    private final Frame.Builder siteFrame;
    private final Frame.Builder visitFrame;

    Builder(String source, int sites, int visits) {
      this.source = source;
      this.sites = sites;
      this.visits = visits;
      siteFrame = new Frame.Builder(source, sites, 1);
      visitFrame = new Frame.Builder(source, Limits.cells(source, 1, sites, visits), visits);
    }

    void addForSites(String name, Covariate covariate) {
      add(name, covariate, new Covariate.Rearranged(covariate, column -> column.repeat(visits)));
    }

    void addForVisits(String name, Covariate covariate) {
      add(
          name,
          new Covariate.Refused(
              Words.format(
                  "{}: {} has a value for each visit, but this formula is about sites. Use it for"
                      + " detection, or add a column with one value for each site.",
                  source,
                  name)),
          covariate);
    }

    void add(String name, Covariate forSites, Covariate forVisits) {
      siteFrame.add(name, forSites);
      visitFrame.add(name, forVisits);
    }

    /** Leaves a name usable, but out of the frames' lists. */
    void unlist(String name) {
      siteFrame.unlist(name);
      visitFrame.unlist(name);
    }

    /** Offers each visit's number under the name visit. */
    void addVisitNumber(double[] numbers) {
      addForVisits(
          "visit",
          new Covariate.Rearranged(
              new Covariate.Given(Column.numbers(numbers), true),
              column -> {
                int[] visit = new int[sites * visits];
                Arrays.setAll(visit, row -> row % visits);
                return column.select(visit);
              }));
      unlist("visit");
    }

    SurveyGrid build(List<String> siteNames, IntFunction<String> visitLabels) {
      siteFrame.places(site -> source + ", site " + siteNames.get(site));
      visitFrame.places(
          row ->
              source
                  + ", site "
                  + siteNames.get(row / visits)
                  + ", visit "
                  + visitLabels.apply(row));
      return new SurveyGrid(siteNames, visits, visitLabels, siteFrame.build(), visitFrame.build());
    }
  }
}
