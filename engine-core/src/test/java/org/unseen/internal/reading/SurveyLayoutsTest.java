package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.data.Tables;

class SurveyLayoutsTest {
  private static final String WIDE =
      "site y.1 y.2 elev wind.1 wind.2 / S10 1 NA 300 2 NA / S9 0 4 500 1 3";

  private static SurveyData read(String text) {
    return Layouts.survey(Tables.of(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        WIDE,
        "plot y1 y2 elev wind1 wind2 / S9 0 4 500 1 3 / S10 1 NA 300 2 NA",
        "Site Y_2 Y_1 ELEV Wind2 Wind1 / S9 4 0 500 3 1 / S10 - 1 300 . 2",
        "_ y1 y2 elev wind1 wind2 notes / S9 0 4.0 500 1 3 45O / S10 1 N/A 300 2 _ 7 / Total 1 4 _"
            + " _ _ _",
        "site y1 y2 elev wind1 wind2 total / S9 0 4 500 1 3 4 / S10 1 _ 300 2 _ 1 / _ 1 4 _ _ _ 5",
        "site visit y elev wind / S10 1 1 300 2 / S9 2 4 500 3 / S9 1 0 500 1",
        "visit site y elev wind / 02 S10 NA NA NA / 1 S10 1 300 2 / 2 S9 4 500 3 / 1.0 S9 0 500 1",
        "site visit y elev wind / S10 2024-05-03 1 300 2 / S9 2024-06-01 4 500 3 / S9 2024-05-02 0"
            + " 500 1"
      })
  void everySpellingIsTheSameSurvey(String text) {
    SurveyData survey = read(text);
    assertThat(survey.siteNames()).containsExactly("S9", "S10");
    assertThat(survey.counts()).containsExactly(0, 4, 1, SurveyData.MISSING);
    assertThat(survey.frame(Axis.SITE).column("elev").values()).containsExactly(500, 300);
    assertThat(survey.frame(Axis.VISIT).column("elev").values())
        .containsExactly(500, 500, 300, 300);
    assertThat(survey.frame(Axis.VISIT).column("wind").values())
        .containsExactly(1, 3, 2, Double.NaN);
    assertThat(survey.frame(Axis.VISIT).axis("wind")).isEqualTo(Axis.VISIT);
    assertThat(survey.frame(Axis.VISIT).axis("elev")).isEqualTo(Axis.SITE);
    assertThat(survey.description()).containsEntry("missed_visits", 1);
    assertThat(survey.fingerprint()).isEqualTo(read(WIDE).fingerprint());
  }

  @Test
  void theFingerprintIsFixedAndFollowsTheCounts() {
    assertThat(read(WIDE).fingerprint()).isEqualTo("1a2ddc1e9d8efcea");
    assertThat(read(WIDE).withCounts(new int[] {4, 0, 1, -1}).fingerprint())
        .isNotEqualTo(read(WIDE).fingerprint());
  }

  @Test
  void visitTenFollowsVisitNine() {
    SurveyData survey = read("site y.10 y.9 y.1 / A 10 9 1");
    assertThat(survey.counts()).containsExactly(1, 9, 10);
    assertThat(survey.frame(Axis.VISIT).column("visit").values()).containsExactly(1, 9, 10);
  }

  @Test
  void aStemIsAVisitCovariateOnlyWithTheVisitsNumbers() {
    SurveyData survey = read("site y1 y2 y3 env1 env2 t t1 t2 t3 / A 1 0 0 5 6 7 1 2 3");
    assertThat(survey.frame(Axis.SITE).column("env2").values()).containsExactly(6);
    assertThat(survey.frame(Axis.VISIT).column("t").values()).containsExactly(7, 7, 7);
    assertThatThrownBy(() -> survey.frame(Axis.VISIT).column("env"))
        .hasMessageContaining("numbered 1, 2, but the visits are 1, 2, 3");
  }

  @Test
  void aSpeciesWithoutARowWasNotDetected() {
    SurveyData survey =
        read("species site visit y / wren A 1 1 / tit A 2 1 / wren A 2 NA / tit B 1 1 / _ C 1 0");
    assertThat(survey.speciesNames()).containsExactly("tit", "wren");
    assertThat(survey.counts()).containsExactly(0, 1, 1, -1, 0, -1, 1, -1, 0, -1, 0, -1);
    assertThat(survey.notes()).singleElement().asString().contains("not detected");
    assertThat(survey.select(List.of("wren")).describeCell(0, 0, 0))
        .isEqualTo("t.csv, row 2, column y (site A, species wren)");
    assertThat(Layouts.survey(survey.toTable()).counts()).isEqualTo(survey.counts());
  }

  @Test
  void aWideTableMayHoldSeveralSpecies() {
    SurveyData survey = read("species site y1 y2 elev / wren A 1 0 5 / tit A 0 1 5 / tit B 1 1 6");
    assertThat(survey.counts()).containsExactly(0, 1, 1, 1, 1, 0, 0, 0);
    assertThat(survey.frame(Axis.SITE).column("elev").values()).containsExactly(5, 6);
  }

  @Test
  void aSurveyReadsBackFromItsOwnTable() {
    Table table = read(WIDE).toTable();
    assertThat(table.header()).containsExactly("site", "y.1", "y.2", "wind.1", "wind.2", "elev");
    assertThat(Layouts.survey(table).frame(Axis.VISIT).column("wind").values())
        .containsExactly(1, 3, 2, Double.NaN);
  }

  @Test
  void newSitesThatShareARouteAreStillSites() {
    Table table = Tables.of("route date elev / R 10 300 / R 20 400");
    assertThat(Layouts.newSites(table, Reading.PLAIN, List.of("date")).siteNames())
        .containsExactly("1", "2");
  }

  @Test
  void newSitesNeedNoCountsAndKeepTheirOrder() {
    SurveyData sites =
        Layouts.newSites(
            Tables.of("site env1 wind.1 wind.2 / Z 7 1 2 / A 8 3 4"),
            Reading.PLAIN,
            List.of("wind"));
    assertThat(sites.siteNames()).containsExactly("Z", "A");
    assertThat(sites.frame(Axis.VISIT).column("wind").values()).containsExactly(1, 2, 3, 4);
    assertThat(Layouts.newSites(Tables.of("elev / 1 / 2"), Reading.PLAIN, List.of("wind")).sites())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          site y.1 y.2 / A 1 -1 | row 2, column y.2: '-1' is negative
          site y.1 y.2 / A 1 2.5 | column y.2: '2.5' is not a whole number
          site y.1 y.2 / A 1 x | 'x' is not a number
          site y.1 y.2 / A 1 3e9 | above the largest count
          site y.1 y.2 / A 0 NA | no detections
          site y.1 y1 / A 1 1 | column y1 has the same visit number
          site y.1 y.2 / A 1 0 / B 0 0 / A 1 1 | row 4: site A appears twice; it is also in row 2
          site y / A 1 / A 2 | add a column named visit
          species site visit y / a A 1 1 / a A 1 0 | species a, site A, visit 1 appears twice
          site visit y / _ 1 1 | the site is missing
          species site visit y / _ A 1 1 | the species is missing
          place visit y / A 1 1 | no column 'site'
          site a b / A 1 1 | has no counts
          site y.1 y.2 | no rows of data
          """)
  void refusesBadTables(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSiteCovariateMustNotDifferWithinASite() {
    SurveyData survey = read("site visit y elev / A 1 1 300 / A 2 0 310");
    assertThatThrownBy(() -> survey.frame(Axis.SITE).column("elev"))
        .hasMessageContaining("row 3, column elev: '310' differs from '300' in row 2")
        .hasMessageContaining("site A");
    assertThatThrownBy(() -> read(WIDE).frame(Axis.SITE).column("wind"))
        .hasMessageContaining("value for each visit");
    assertThatThrownBy(() -> read(WIDE).frame(Axis.SITE).column("elv"))
        .hasMessageContaining("Did you mean 'elev'?");
  }

  @Test
  void aValueMissingOnOneVisitIsNotFilledInFromTheOthers() {
    Frame visits =
        read("site visit y wind / A 1 1 2 / A 2 0 NA / B 1 1 3 / B 2 1 3").frame(Axis.VISIT);
    assertThat(visits.column("wind").values()).containsExactly(2, Double.NaN, 3, 3);
  }

  @Test
  void arraysAreChecked() {
    assertThatThrownBy(() -> SurveyData.builder("data", 2, 2).build(new int[] {1, 0, -2, 0}))
        .hasMessageContaining("site 2, visit 1");
    assertThatThrownBy(() -> SurveyData.builder("data", 2, 2).build(new int[3]))
        .hasMessageContaining("need 4");
    assertThatThrownBy(
            () ->
                SurveyData.builder("data", 2, 2).siteCovariate("x", Column.numbers(new double[3])))
        .hasMessageContaining("needs 2");
    assertThatThrownBy(() -> SurveyData.builder("data", 1 << 20, 1 << 20))
        .hasMessageContaining("limit");
  }

  @Property(seed = "11", tries = 100)
  void namesAreSortedNaturallyFromAnyOrder(@ForAll Random random) {
    List<String> sorted =
        List.of(
            "2",
            "010",
            "10",
            "A",
            "a",
            "a2",
            "A10",
            "a10b",
            "long name 9",
            "Long name 10",
            "z",
            "\u00e4z",
            "\u00f6a");
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, random);
    assertThat(Labels.of(shuffled.size(), shuffled::get).sorted().names()).isEqualTo(sorted);
  }

  @Test
  void aSiteMayHaveANameThatAlsoMeansSum() {
    assertThat(read("site y1 y2 / Somme 1 0 / Oise 0 1").sites()).isEqualTo(2);
    assertThat(read("site y1 y2 / Oise 0 1 / Aisne 1 0 / Somme 1 1").sites()).isEqualTo(2);
  }

  @Test
  void aCoordinateCalledYIsNotTakenForCounts() {
    assertThat(read("site y1 y2 y / A 1 0 5.5").frame(Axis.SITE).column("y").values())
        .containsExactly(5.5);
    assertThat(
            Layouts.newSites(Tables.of("x y / 1 5.5"), Reading.PLAIN, List.of())
                .frame(Axis.SITE)
                .column("y")
                .values())
        .containsExactly(5.5);
    assertThatThrownBy(() -> read("site visit y count / A 1 5 2"))
        .hasMessageContaining("both y and count");
  }
}
