package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Layouts;

/** The input files of MARK and PRESENCE. */
class ProgramInputsTest {
  private static final String PAO =
      "2\t3>0\t1\t-\t>1\t-1\t0\t>2>Cover>0.5>-9999>Y>wet bog>dry>1>Obs1>1\t2\t->3\t-\t4>";

  private static Table inp(String text, @Nullable String groups, @Nullable String covariates) {
    return TableFiles.read("t.inp", bytes(text), new FileOptions(null, groups, covariates));
  }

  private static byte[] bytes(String text) {
    return text.replace(">", "\r\n").getBytes(StandardCharsets.UTF_8);
  }

  private static String text(Table table) {
    List<String> lines = new ArrayList<>(List.of(String.join(",", table.header())));
    for (int row = 0; row < table.rows(); row++) {
      lines.add(String.join(",", table.row(row)));
    }
    return String.join(">", lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01. 2; 100 -1; 110 0;               | | | ch,freq>01.,2>100,-1 | false
          /*a*/ 01 1 0 2.5;>10 0 -1 .; /*b*/  | | | ch,freq,group,id,cov1>01,1,Group 1,a,2.5>10,-1,Group 2,b,. | false
          01 2 25; 10 1 31; 11 3 28;          | | | ch,freq,cov1>01,2,25>10,1,31>11,3,28 | true
          01 2 1; 01 3 0; 10 1 1;             | | | ch,freq,cov1>01,2,1>01,3,0>10,1,1 | true
          01 1 1; 10 1 0;                     | | | ch,freq,cov1>01,1,1>10,1,0 | true
          01 9 7; 10 2 1;                     | | | ch,freq,group>01,9,Group 1>01,7,Group 2>10,2,Group 1>10,1,Group 2 | true
          01 9 7; 10 2 1;                     | 1 | | ch,freq,cov1>01,9,7>10,2,1 | false
          01 9 7; 10 2 1;                     | | age | ch,freq,age>01,9,7>10,2,1 | false
          /* GROUPS=1 */>01 9 7; 10 2 1;      | | | ch,freq,cov1>01,9,7>10,2,1 | false
          01 9 7 3;                           | m, f | age | ch,freq,group,age>01,9,m,3>01,7,f,3 | false
          glabel(1)=Old males; 01 9 7 3; GLABEL(2) = f; | | | ch,freq,group,cov1>01,9,Old males,3>01,7,f,3 | false
          proc chmatrix groups=1; time interval 1 1; 011 9 7; proc estimate; model={a} | | | ch,freq,cov1>011,9,7 | false
          time interval 1 2; 011 9;           | | | ch,freq>011,9 | true
          """)
  void keepsAllThatARecordSays(
      String text,
      @Nullable String groups,
      @Nullable String covariates,
      String rows,
      boolean warns) {
    Table table = inp(text, groups, covariates);
    assertThat(text(table)).isEqualTo(rows);
    assertThat(table.warnings()).hasSize(warns ? 1 : 0);
  }

  @Test
  void aGuessReachesTheFitWithBothTotals() {
    assertThat(Layouts.histories(inp("01 2 25; 10 1 31; 11 3 28;", null, null)).warnings())
        .anySatisfy(warning -> assertThat(warning).contains("add up to 6;", "90", "--groups 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01 1 2;   | 3 | | cannot be 3 groups
          01 1 2;   | 0 | | cannot be 0 groups
          01 1 2;   | 2 | a | cannot be 2 groups and 1 covariate
          01 1 2.5; | 2 | | '2.5' stands for a frequency
          01 1 2;   | a,a | | repeated name
          01 1 2;   | | freq | is taken
          known fate group=1; 48 1; | | | a summary
          01 0;     | | | t.inp
          """)
  void refusesWhatCannotBe(
      String text, @Nullable String groups, @Nullable String covariates, String message) {
    assertThatThrownBy(() -> Layouts.histories(inp(text, groups, covariates)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsPresencesFileWithItsCovariates() {
    Table table = TableFiles.read("t.PAO", bytes(PAO + "3>>Tarn>Mere>1-1>1-2>1-3>0>"));
    SurveyData survey = Layouts.survey(table);
    assertThat(survey.siteNames()).containsExactly("Mere", "Tarn");
    assertThat(survey.counts()).containsExactly(1, SurveyData.MISSING, 0, 0, 1, SurveyData.MISSING);
    assertThat(survey.frame(Axis.SITE).column("Cover").values()).containsExactly(Double.NaN, 0.5);
    assertThat(survey.frame(Axis.SITE).column("Y_cov").levels()).containsExactly("dry", "wet bog");
    assertThat(survey.frame(Axis.VISIT).column("Obs1").values())
        .containsExactly(3, Double.NaN, 4, 1, 2, Double.NaN);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void keepsSeasonsAndRepeatsAHistoryByItsFrequency() {
    Table table = TableFiles.read("t.pao", bytes("2 2>0 1 2>1 1 0>0>0>1,1;1 >title>A>A"));
    assertThat(text(table))
        .isEqualTo("site,visit,y,season>1/1,1,0,1>1/1,2,1,2>1/2,1,0,1>1/2,2,1,2");
    assertThat(Layouts.survey(table).seasons().count()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site y | row 1: 'site' stands where the number of sites should
          3 2>0 1>1 1 | ends before the histories
          3 2>0 1>1 1>0>0 | row 4: site 3 of 3 has 1 value
          1 2>0 1>1 1>0 | row 3: '1 1' stands where the number of site covariates
          1 2>0 1 0.5 | row 2: '0.5' stands where a history's number of sites
          1 3>0 1 1>0>0>2,2 | row 5: these seasons do not make up
          1 2>0 1 199999999 | the limit
          """)
  void refusesABrokenPresenceFile(String text, String message) {
    assertThatThrownBy(() -> TableFiles.read("t.pao", bytes(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
