package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;

/** One survey, kept in many ways: A has 1, 0, missed; and B has 0, 0, 1. */
class RecognitionTest {
  private static final int[] DETECTIONS = {1, 0, -1, 0, 0, 1};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          _ o1 o2 o3 / B 0 0 1 / A 1 0 NA | occupancy
          Pond newt1 newt2 newt3 reed / B 0 0 1 0.5 / A 1 0 NA 0.2 | occupancy
          id Survey.1 Survey.2 Survey.3 date1 date2 date3 / B 0 0 1 3 9 12 / A 1 0 NA 2 8 NA | occupancy
          _ X Y station V1 V2 V3 / 1 5.5 3.5 B 0 0 1 / 2 6.5 4.5 A 1 0 NA | occupancy
          site 1 2 3 / B 0 0 1 / A 1 0 NA | nmixture
          1 0 - / 0 0 1 | occupancy
          route point date o1 o2 o3 / R A 7 1 0 NA / R B 7 0 0 1 | occupancy
          route n o1 o2 o3 / R 2 1 0 NA / R 3 0 0 1 | occupancy
          _ X1 X2 X3 / 1 1 0 NA / 2 0 0 1 | occupancy
          _ wren wren wren / 1 1 0 NA / 2 0 0 1 | occupancy
          field v1 v2 v3 count1 count2 count3 / 1 1 0 NA 4 0 NA / 2 0 0 1 0 0 2 | occupancy
          B 0 0 1 / A 1 0 - | occupancy
          ch reed / 10. 0.2 / 001 0.5 | occupancy
          10. 1 / 001 1 | occupancy
          site o1 o2 o3 / B no no yes / A yes no NA | occupancy
          site Mon Tue Wed / B 0 0 1 / A 1 0 NA | occupancy --column count=Mon:Wed
          c b a name / 1 0 0 B / NA 0 1 A | occupancy --column count=a,b,c --column site=4
          site o1 o2 o3 / B 0 0 7 / A 2 0 NA | occupancy --column count=o
          site o1 o2 o3 / B _ _ 1 / A 1 _ NA | occupancy --blank zero
          Pond Round Seen / B 3 1 / A 1 1 / A 2 0 / B 1 0 / B 2 0 | occupancy
          station date n / B 2024-05-09 1 / A 2024-05-01 1 / A 2024-05-03 0 / B 2024-05-02 0 / B 2024-05-04 0 | nmixture
          where when what / B 3 1 / A 1 1 / A 2 0 / B 1 0 / B 2 0 | occupancy --column site=where --column visit=when --column count=what
          a b y1 y2 y3 / x 2 0 0 1 / x 1 1 0 NA | occupancy --column site=a,b
          """)
  void readsEachWithoutAWarning(String text, String command) {
    SurveyData survey = (SurveyData) Sheaf.read(text, command);
    assertThat(survey.counts()).containsExactly(DETECTIONS);
    assertThat(survey.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site Mon Tue Wed elev / B 0 0 1 300 / A 1 0 NA 410 | occupancy --column count=Mon:Wed
          site Mon Tue Wed trees / B 0 0 1 30 / A 1 0 NA 41 | occupancy --column count=Mon:Wed
          1 0 - 0.25 / 0 0 1 0.5 | occupancy --column count=V1:V3
          site o1 o2 o3 / B _ _ 1 / A 1 _ NA | occupancy --blank zero
          where visit y / B 3 1 / A 1 1 / A 2 0 / B 1 0 / B 2 0 | occupancy --column site=where
          _ RouteStop JulianDate Pcru Wind / 7 B 30 1 2 / 8 A 10 1 0 / 9 A 20 0 1 / 4 B 10 0 0 / 5 B 20 0 3 | occupancy --column site=RouteStop --column visit=JulianDate --column count=Pcru
          site when y / B 3 1 / A 1 1 / A 2 0 / B 1 0 / B 2 0 | occupancy --column visit=when
          transect stop y1 y2 y3 site / a 2 0 0 1 x / a 1 1 0 NA x | occupancy --column site=site,stop
          """)
  void theAdviceOfARefusalReadsTheTable(String text, String advice) {
    Throwable refusal = catchThrowable(() -> Sheaf.read(text, "occupancy"));
    assertThat(refusal).isInstanceOf(InputException.class).hasMessageEndingWith("Try: " + advice);
    assertThat(((SurveyData) Sheaf.read(text, advice)).counts()).containsExactly(DETECTIONS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site species visit / A wren 1 / A wren 1 / B tit 2 | richness | --visit-data VISITS.csv
          site species visit y / A wren 1 1 / A wren 1 2 / B tit 2 1 | richness | --visit-data VISITS.csv
          site year y1 y2 / A 2023 1 0 / A 2024 0 0 | occupancy | --column season=year
          site a1 a2 b1 b2 / A 1 0 0 1 / B 0 0 1 1 | occupancy | --column count=a
          site sp1 sp2 / A 1 0 / B 0 2 | occupancy | --visits J
          site wren robin / A 1 0 / B 0 2 | occupancy | --visits J
          site 2015_A 2015_B 2016_A / A 0 _ 0 / B 0 _ 1 | occupancy | --column count=2015_A:2016_A
          species 1 2 / wren 1 0 / tit 0 2 | occupancy | --visits J
          _ o1 o2 / T1 1 0 / T2 0 1 | richness --visits 2 | without --visits.
          site wren tit / A 1 _ / B _ 2 | richness --visits 2 | --blank zero
          site y1 y2 / A 3 X / B 0 1 | nmixture | abundance would come out too low.
          site y1 y2 / A 1 X / B 0 1 | occupancy | NA for the second.
          site y1 y2 / A 1 0 | occupancy --column count=z | site, y1, y2.
          site y1 y2 / A 1 0 | occupancy --column site=y1 | with --column.
          site y1 y2 / A 1 0 | occupancy --column freq=y1 | such as 0110.
          site y1 y2 y3 / A 1 0 0 | occupancy --seasons 2 | that was not made.
          c1 c2 / 1 _ / 1 1 | capture | --blank zero
          """)
  void refusesWhatItCannotTell(String text, String command, String ending) {
    assertThatThrownBy(() -> Sheaf.read(text, command))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith(ending);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          site y1 y2 count1 count2 / A 2 0 1 4 / B 0 0 3 0 | nmixture | --column count=count
          site y1 y2 / A 2 0 / B 0 1 | occupancy | counts above 1
          site y1 y2 / A 30 _ / B 24 28 | nmixture | --blank missed
          site y1 y2 y3 / A 1 _ 1 / B 1 _ 1 / C 0 1 1 | occupancy | --blank zero
          site visit y / A 1 1 / A 3 1 / B 2 1 | occupancy | --visit-data
          site species visit y / A wren 1 1 / B tit 2 3 | richness | --visit-data
          site y1 y2 effort1 effort2 / A 1 0 7 0 / B 0 1 5 5 | occupancy | effort is 0
          site y1 y2 days1 days2 / A 1 0 7 0 / B 0 1 5 5 | occupancy | call the column effort
          _ wren tit / T1 1 0 / T2 0 2 | richness --visits 2 | look more like sites
          _ wren tit / oak 1 0 / elm 0 2 | richness --visits 2 | --rows sites
          site altitude wren tit / A 1 1 0 / B 2 0 2 | richness --visits 2 | --column count=wren,tit
          site visit y year / A 1 1 2023 / A 2 0 2024 | nmixture | --column season=year
          site visit y Season / A 1 1 wet / A 2 0 dry | richness | Season is both dry and wet
          site y1 y2 year1 year2 / A 1 0 2023 2024 | occupancy | several seasons
          site y1 y2 on1 on2 / A 1 0 01/05/2023 02/05/2024 | occupancy | several seasons
          site y1 y2 date1 date2 / A 1 0 20230501 20240502 | occupancy | several seasons
          site y1 y2 date1 date2 / A 1 0 19480 19850 | occupancy | several seasons
          site visit y / A 2023-05-01 1 / A 2024-04-02 0 | occupancy | several seasons
          Territory 1 2 3 1 2 3 / A 1 0 0 0 1 0 | occupancy | --seasons T
          1 2 3 / 0 4 1 / 2 2 0 | nmixture | read as its header
          pond newt1 newt2 / A 1 0 / B 0 1 | richness --visits 2 | numbered as visits are
          pond wren1 wren2 tit1 tit2 / A 1 0 0 1 | richness --visits 2 | --column count=wren,tit
          ch number / 01 3 / 01 4 / 11 2 | capture | --column freq=number
          Pond Seen / A 1 / A 0 / B 1 | occupancy | --column site=Pond
          site y2023 y2024 / A 1 0 | occupancy | several seasons
          site visit y study_year / A 1 1 2023 / A 2 0 2024 | occupancy | --column season=study_year
          site visit y duration_min / A 1 1 10 / A 2 0 0 | occupancy | If that means no effort
          site y1 y2 / A 999 2 / B 0 4 | nmixture | if they stand for missed visits
          plot round Y birds / A 1 4 0 / A 2 4 1 / B 1 0 2 / B 2 0 0 / C 1 2 1 / C 2 2 1 / D 1 7 3 / D 2 7 0 | nmixture | taken from birds
          site y23.1 y23.2 y24.1 y24.2 / A 1 0 0 0 | occupancy | --seasons T
          site det991 det992 det001 det002 / A 1 0 0 0 | occupancy | --seasons T
          a b c / 1 0 1 / 0 1 1 | capture | --column count=a:c
          tag male Mon Tue / 1 1 0 1 / 2 0 1 1 | capture | --column count=Mon,Tue
          ch many / 001 3 / 010 4 / 011 2 / 100 5 / 101 1 | capture | --column freq=many
          """)
  void warnsOfAGuessThatCouldChangeTheAnswer(String text, String command, String warning) {
    assertThat(Sheaf.read(text, command).warnings()).anyMatch(line -> line.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site y1 y2 date1 date2 / A 1 0 2023-12-20 2024-01-15 | occupancy
          site y1 y2 date1 date2 / A 1 0 20231220 20240115 | occupancy
          site visit y day_of_year / A 1 1 120 / A 2 0 140 | occupancy
          site y1 y2 / A 99 80 / B 0 4 | nmixture
          site visit y year / A 1 1 2023 / A 2 0 2023 / B 1 0 2024 / B 2 0 2024 | occupancy
          site visit y year / A 1 1 2023 / A 2 0 2024 | occupancy --column season=year
          site y1 y2 dur1 dur2 / A 1 0 -0.4 0 / B 0 1 0.2 0.2 | occupancy
          site visit y / A 1 9 / A 2 7 / B 1 2 / B 2 1 | nmixture
          Bird 101 205 / wren 1 0 / tit 0 2 | richness --visits 2
          Mouse 5 6 9 / a 1 0 1 / b 0 1 1 | capture
          1 2 3 / 1 0 1 / 0 1 1 | capture
          site y1 y2 / A 30 NA / B 24 28 | nmixture
          site y1 y2 / A 1 _ / B 1 1 | occupancy --blank missed
          plot wren tit / A 1 0 / B 0 2 | richness --visits 2
          _ sp1 sp2 / A 1 0 / B 0 2 | richness --visits 2
          Mon Tue Wed / 1 0 1 / 0 1 1 | capture
          """)
  void hasNoDoubtAboutThese(String text, String command) {
    assertThat(Sheaf.read(text, command).warnings()).isEmpty();
  }

  @Test
  void countsBeatTheirOwnSummaryAndACoordinate() {
    String both = "site y1 y2 count1 count2 / A 1 0 5 0 / B 1 1 2 3";
    assertThat(((SurveyData) Sheaf.read(both, "nmixture")).counts()).containsExactly(5, 0, 2, 3);
    String mapped =
        "site visit X Y voles / A 1 5 70 2 / A 2 5 70 0 / B 1 6 80 1 / B 2 6 80 1 / C 1 7 90 0 / D 1"
            + " 8 60 4";
    assertThat(Sheaf.read(mapped, "nmixture").origin().columns().given(List.of("x")))
        .containsEntry("count", List.of("voles"))
        .containsEntry("covariates", List.of("X"))
        .containsEntry("unused", List.of("Y"));
  }

  @Test
  void aSlipInTheFirstCellDoesNotMakeAColumnOfNames() {
    assertThatThrownBy(() -> Sheaf.read("l 0 1" + " / 0 1 0 / 1 0 0".repeat(6), "occupancy"))
        .hasMessageContaining("row 1, column V1: 'l' is not a number");
  }

  @Test
  void aVisitWithNoEffortWasNotMade() {
    String text = "site y1 y2 y3 effort1 effort2 effort3 / A 1 0 0 7 7 0 / B 0 0 1 5 5 5";
    assertThat(((SurveyData) Sheaf.read(text, "occupancy")).counts()).containsExactly(DETECTIONS);
  }

  @Test
  void aCrossAmongCountsIsADetection() {
    String text = "site y1 y2 y3 / A X 0 NA / B 0 0 1 / C 4 0 0";
    assertThat(((SurveyData) Sheaf.read(text, "occupancy")).counts()).startsWith(DETECTIONS);
  }

  @Test
  void aSpeciesKeepsItsCommonestSpelling() {
    Dataset data =
        Sheaf.read(
            "species site visit y / great.tit A 1 1 / Great_tit A 2 1 / great.tit B 1 0 / great.tit."
                + " B 2 1 / sp1.1 A 1 1 / sp11 A 1 1",
            "richness");
    assertThat(data.speciesNames()).containsExactly("great.tit", "sp1.1", "sp11");
    assertThat(data.warnings()).singleElement().asString().contains("'Great_tit' as 'great.tit'");
  }

  @Test
  void speciesMayHaveColumnsOfTheirOwn() {
    String tidy =
        Sheaf.read("species site y1 y2 / wren A 1 0 / tit A 0 1", "occupancy").fingerprint();
    assertThat(
            Sheaf.read(
                    "site visit wren tit / A 1 1 0 / A 2 0 1", "occupancy --column count=wren:tit")
                .fingerprint())
        .isEqualTo(tidy);
    assertThat(
            Sheaf.read("site wren1 wren2 tit1 tit2 / A 1 0 0 1", "richness --column count=wren,tit")
                .fingerprint())
        .isEqualTo(tidy);
  }

  @Test
  void aMatrixMayBeWrittenOutWithARowForEachCell() {
    assertThat(
            Sheaf.read("site species n / A wren 2 / B tit 1 / B wren 0", "richness --visits 2")
                .fingerprint())
        .isEqualTo(
            Sheaf.read("site wren tit / A 2 0 / B 0 1", "richness --visits 2").fingerprint());
  }

  @Test
  void aColumnCalledNIsTheFrequencyUnlessItCountsCaptures() {
    assertThat(((CaptureHistories) Sheaf.read("ch n / 011 5 / 100 7", "capture")).animals())
        .isEqualTo(12);
    assertThat(((CaptureHistories) Sheaf.read("ch n / 011 2 / 100 1", "capture")).animals())
        .isEqualTo(2);
    assertThat(Sheaf.read("ch n / 01. 5 / 000 7", "occupancy").siteNames()).hasSize(12);
  }

  @Test
  void timesOfDayAreHoursAndRoundingIsNoDifference() {
    SurveyData survey =
        (SurveyData)
            Sheaf.read(
                "site visit y at elev / A 1 1 06:30 0.3 / A 2 0 7:15:00pm 0.3000000000001",
                "nmixture");
    assertThat(survey.frame(Axis.VISIT).column("at").values()).containsExactly(6.5, 19.25);
    assertThat(survey.frame(Axis.SITE).column("elev").values()).containsExactly(0.3);
    assertThat(survey.frame(Axis.VISIT).axis("elev")).isEqualTo(Axis.SITE);
  }

  @Test
  void covariatesOfVisitsMayEndAsTheCountsDo() {
    SurveyData survey =
        (SurveyData)
            Sheaf.read(
                "site count_May count_June wind_June wind_May / A 1 0 4 3",
                "nmixture --column count=count_May:count_June");
    assertThat(survey.frame(Axis.VISIT).column("wind").values()).containsExactly(3, 4);
  }

  @Test
  void aHugeSparseTableIsRefusedAtOnce() {
    Table.Builder table = Table.builder("t.csv", List.of("species", "site", "visit", "y"));
    for (int i = 0; i < 10_000; i++) {
      table.add("sp" + i, "S" + i, "1", "1");
    }
    assertThatThrownBy(() -> Layouts.survey(table.build())).hasMessageContaining("too sparse");
  }

  @ParameterizedTest
  @CsvSource({
    "_ S1 S2 S3 S4 / Visit1 1 0 0 1 / Visit2 0 0 1 1",
    "date oak elm ash yew / 2024-05-01 1 0 0 1 / 2024-05-09 0 0 1 1"
  })
  void refusesASurveyWithItsVisitsInRows(String text) {
    assertThatThrownBy(() -> Sheaf.read(text, "occupancy"))
        .hasMessageContainingAll("Transpose", "--column site=1 --column count=2:5");
    assertThat(
            ((SurveyData) Sheaf.read(text, "occupancy --column site=1 --column count=2:5")).sites())
        .isEqualTo(2);
  }

  @Test
  void aHeaderAloneIsNotTakenForRecords() {
    assertThatThrownBy(() -> Sheaf.read("plot visit detected", "occupancy"))
        .hasMessageContaining("no rows of data");
  }
}
