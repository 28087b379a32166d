package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;

class JoinsTest {
  private static final String HISTORY = "_ o1 o2 / T2 0 0 / T1 1 0";
  private static final double NA = Double.NaN;

  private static double[] values(SurveyData survey, Axis axis, String name) {
    return survey.frame(axis).column(name).values();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site reed / T1 5 / T9 1 / T2 7 | 0
          _ reed Camera / 1 7 T2 / 2 5 T1 | 0
          reed label / 5 T1 / 7 T2 / 7 T2 | 0
          site reed / t_01 5 / T2. 7 | 1
          reed / 7 / 5 | 1
          """)
  void sitesAreJoinedByName(String sites, int doubts) {
    SurveyData survey =
        new Sheaf().with("data", HISTORY).with("s", sites).survey("occupancy --site-data s");
    assertThat(values(survey, Axis.SITE, "reed")).containsExactly(5, 7);
    assertThat(survey.warnings()).hasSize(doubts);
  }

  @Test
  void tablesWithNoNamesAreJoinedInOrder() {
    SurveyData survey =
        new Sheaf()
            .with("data", "1 0 / 0 0")
            .with("s", "reed / 5 / 7")
            .with("w", "2.5 3 / 4 5")
            .survey("occupancy --site-data s --visit-data wind=w");
    assertThat(values(survey, Axis.SITE, "reed")).containsExactly(5, 7);
    assertThat(values(survey, Axis.VISIT, "wind")).containsExactly(2.5, 3, 4, 5);
    assertThat(survey.notes()).anyMatch(note -> note.contains("joined in order"));
    assertThat(survey.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --site-data f | site reed / T1 5 / T3 7 | no row for site T2
          --site-data f | site reed / T1 5 / T2 7 / T1 6 | also in row 2
          --site-data f | reed / 5 / 6 / 7 | cannot be matched
          --visit-data w=f | _ a b c / T1 1 2 3 / T2 4 5 6 | has 3 columns
          --visit-data f | _ o1 o2 / T1 1 2 / T2 4 5 | --visit-data NAME=f
          --visit-data f | site visit / T1 1 / T1 2 / T2 1 | visit '2' to site 'T2' is not in
          --visit-data f | site visit / T1 1 / T1 2 | site 'T2' is not in f
          --visit-data f | site visit / T1 1 / T1 1 | also in row 2
          """)
  void refusesWhatDoesNotMatch(String option, String file, String message) {
    Sheaf files = new Sheaf().with("data", HISTORY).with("f", file);
    assertThatThrownBy(() -> files.read("occupancy " + option))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aColumnInTwoTablesMustAgree() {
    Sheaf files =
        new Sheaf()
            .with("data", "site y1 y2 reed pH / A 1 0 5 6 / B 0 0 NA 7")
            .with("s", "site reed pH / A 5 6 / B 8 4");
    SurveyData survey = files.survey("occupancy --site-data s");
    assertThat(values(survey, Axis.SITE, "reed")).containsExactly(5, 8);
    assertThatThrownBy(() -> values(survey, Axis.SITE, "pH")).hasMessageContaining("they differ");
  }

  @Test
  void aMatrixOfVisitsIsMatchedByItsHeaders() {
    SurveyData survey =
        new Sheaf()
            .with("data", HISTORY)
            .with("e", "_ o2 o1 / T1 2 1 / T2 4 3")
            .survey("occupancy --visit-data nights=e");
    assertThat(values(survey, Axis.VISIT, "nights")).containsExactly(1, 2, 3, 4);
  }

  @Test
  void recordsAddUpAndEveryOtherVisitIsAZero() {
    Sheaf files =
        new Sheaf()
            .with("data", "plot night at / A 2 21:00 / A 2 23:10 / B 1 22:00")
            .with("v", "plot night wind / A 1 3 / A 2 4 / B 1 5 / C 1 6 / C 2 7");
    SurveyData counts = files.survey("nmixture --visit-data v");
    assertThat(counts.counts()).containsExactly(0, 2, 1, -1, 0, 0);
    assertThat(values(counts, Axis.VISIT, "wind")).containsExactly(3, 4, 5, NA, 6, 7);
    assertThat(files.survey("occupancy --visit-data v").counts())
        .containsExactly(0, 1, 1, -1, 0, 0);
    // A record's own column would be missing on just the visits with no detection.
    assertThatThrownBy(() -> values(counts, Axis.VISIT, "at")).isInstanceOf(InputException.class);
  }

  @Test
  void recordsMayStandForTheirOwnVisitsWithAWarning() {
    SurveyData survey =
        new Sheaf()
            .with("data", "point species rep / A wren 1 / A wren 1 / A tit 2")
            .survey("richness --visit-data data");
    assertThat(survey.counts()).containsExactly(0, 1, 1, 0);
    assertThat(survey.warnings()).singleElement().asString().contains("its own list of visits");
  }

  @Test
  void aRecordFallsOnItsDayInAnyStyle() {
    Sheaf files =
        new Sheaf()
            .with("data", "station date / A 2024-05-31T21:40")
            .with("v", "station date / A 30/05/2024 / A 31/05/2024");
    assertThat(files.survey("nmixture --visit-data v").counts()).containsExactly(0, 1);
  }

  @Test
  void aTableOfPlotsServesEachOfTheirYears() {
    SurveyData survey =
        new Sheaf()
            .with("data", "plot year y1 y2 / A 1 1 0 / A 2 0 0 / B 1 0 0")
            .with("s", "plot reed / B 7 / A 5")
            .survey("occupancy --column site=plot,year --site-data s");
    assertThat(survey.siteNames()).containsExactly("A-1", "A-2", "B-1");
    assertThat(values(survey, Axis.SITE, "reed")).containsExactly(5, 5, 7);
  }

  @Test
  void aSpeciesMatrixTakesCovariatesEitherWayRound() {
    for (String text :
        List.of("site wren tit / B 0 2 / A 1 0", "species B A / wren 0 1 / tit 2 0")) {
      SpeciesMatrix matrix =
          (SpeciesMatrix)
              new Sheaf()
                  .with("data", text)
                  .with("s", "plot reed / B 7 / A 5")
                  .read("richness --visits 2 --site-data s");
      assertThat(matrix.covariates().column("reed").values()).containsExactly(5, 7);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site year visit y rain elev / A 2021 1 1 3 9 / A 2021 2 0 3 9 / A 2023 1 0 4 9 / B 2023 1 0 6 8 / B 2023 2 1 6 8 | --column season=year
          site year y1 y2 rain elev / A 2021 1 0 3 9 / A 2023 0 NA 4 9 / B 2023 0 1 6 8 | --colonisation ~1
          site year y1 y2 / A 2021 1 0 / A 2023 0 NA / B 2023 0 1 | --column season=year --site-data years
          site year visit / A 2021 1 / B 2023 2 | --column season=year --visit-data visits
          site y1 y2 y3 y4 y5 y6 rain1 rain2 rain3 elev / A 1 0 NA NA 0 NA 3 NA 4 9 / B NA NA NA NA 0 1 NA NA 6 8 | --seasons 3
          """)
  void seasonsAreTheSameInEveryLayout(String text, String options) {
    SurveyData survey =
        new Sheaf()
            .with("data", text)
            .with("years", "year site rain elev / 2023 B 6 8 / 2021 A 3 9 / 2023 A 4 9")
            .with(
                "visits",
                "site year visit rain elev / A 2021 1 3 9 / A 2021 2 3 9 / A 2023 1 4 9 / B 2023 1 6"
                    + " 8 / B 2023 2 6 8")
            .survey("occupancy " + options);
    assertThat(survey.counts()).containsExactly(1, 0, -1, -1, 0, -1, -1, -1, -1, -1, 0, 1);
    assertThat(values(survey, Axis.SEASON, "rain")).containsExactly(3, NA, 4, NA, NA, 6);
    assertThat(values(survey, Axis.SEASON, "elev")).containsExactly(9, 9, 9, 8, 8, 8);
    assertThat(values(survey, Axis.SEASON, "season")).containsExactly(1, 2, 3, 1, 2, 3);
    assertThat(survey.frame(Axis.VISIT).axis("rain")).isEqualTo(Axis.SEASON);
    assertThat(survey.frame(Axis.VISIT).axis("elev")).isEqualTo(Axis.SITE);
    assertThat(survey.warnings()).isEmpty();
    if (text.contains("year")) {
      assertThat(values(survey, Axis.SEASON, "year")).startsWith(2021, 2022, 2023, 2021);
    }
  }

  @Test
  void eachSiteMayLabelItsOwnSamples() {
    SurveyData survey =
        (SurveyData)
            Sheaf.read(
                "pond bottle y1 y2 litres / A b7 1 0 2 / A b3 0 0 1 / B b9 0 1 5",
                "occupancy --column sample=bottle");
    assertThat(survey.seasons()).isEqualTo(new Seasons("sample", List.of("1", "2")));
    assertThat(survey.counts()).containsExactly(0, 0, 1, 0, 0, 1, -1, -1);
    assertThat(values(survey, Axis.SEASON, "litres")).containsExactly(1, 2, 5, NA);
  }

  @Test
  void groupsKeepTheZerosThatOtherRowsImply() {
    Sheaf files =
        new Sheaf().with("data", "species site visit y / wren A 1 1 / tit A 2 1 / tit B 1 0");
    assertThat(counts(files, "occupancy --by species"))
        .containsExactly(List.of(0, 1, 0, -1), List.of(1, 0, 0, -1));
  }

  @Test
  void groupsComeFromAnyOfTheTables() {
    Sheaf files =
        new Sheaf()
            .with("data", "site year visit / A 1 1 / B 1 2")
            .with("v", "site year visit / A 1 1 / B 1 1 / B 1 2 / A 2 1")
            .with("s", "site side / A east / B west");
    assertThat(counts(files, "nmixture --visit-data v --by year"))
        .containsExactly(List.of(1, -1, 0, 1), List.of(0));
    assertThat(
            counts(
                files, "nmixture --column site=site,year --visit-data v --site-data s --by side"))
        .containsExactly(List.of(1, -1, 0, -1), List.of(0, 1));
  }

  private static List<List<Integer>> counts(Sheaf files, String command) {
    return files.groups(command).values().stream()
        .map(group -> Arrays.stream(((SurveyData) group.get()).counts()).boxed().toList())
        .toList();
  }
}
