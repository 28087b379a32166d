package org.unseen.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeasonsTest {
  private static final Seasons YEARS = new Seasons("season", List.of("2019", "2020"));
  private static final double NA = Double.NaN;

  private static SurveyData survey() {
    return SurveyData.builder("test", 2, 4)
        .siteCovariate("elev", Column.numbers(new double[] {5, 6}))
        .visitCovariate("rain", Column.numbers(new double[] {1, 1, 2, NA, 3, 3, 4, 4}))
        .visitCovariate("wind", Column.numbers(new double[] {1, 2, 3, NA, 5, 6, 7, 8}))
        .build(new int[] {1, 0, 0, SurveyData.MISSING, 0, 0, 1, 1});
  }

  @Test
  void oneSeasonIsTheSite() {
    SurveyData survey = survey();
    assertThat(survey.shape()).isEqualTo(new SurveyShape(2, 1, 4));
    assertThat(survey.frame(Axis.SEASON).column("elev").values()).containsExactly(5, 6);
    assertThat(survey.description()).doesNotContainKey("seasons");
  }

  @Test
  void eachCovariateFindsItsLevel() {
    SurveyData survey = survey().split(YEARS);
    Frame visits = survey.frame(Axis.VISIT);
    assertThat(List.of("elev", "rain", "season", "wind").stream().map(visits::axis))
        .containsExactly(Axis.SITE, Axis.SEASON, Axis.SEASON, Axis.VISIT);
    Frame seasons = survey.frame(Axis.SEASON);
    assertThat(seasons.column("elev").values()).containsExactly(5, 5, 6, 6);
    assertThat(seasons.column("rain").values()).containsExactly(1, 2, 3, 4);
    assertThat(seasons.column("season").values()).containsExactly(1, 2, 1, 2);
    assertThat(survey.counts()).isEqualTo(survey().counts());
  }

  @Test
  void aVisitsCovariateIsRefusedForSeasons() {
    assertThatThrownBy(() -> survey().split(YEARS).frame(Axis.SEASON).column("wind"))
        .hasMessageContainingAll("site 1, season 2019, visit 2", "wind is 2, but 1");
  }

  @Test
  void visitsMustDivideEvenly() {
    assertThatThrownBy(() -> survey().split(new Seasons("sample", List.of("a", "b", "c"))))
        .hasMessageContaining("4 visits do not divide evenly into 3 samples");
  }

  @Test
  void everyVisitLiesInItsParents() {
    SurveyShape shape = new SurveyShape(3, 4, 8);
    for (int row = 0; row < shape.rows(Axis.VISIT); row++) {
      int season = shape.parent(Axis.SEASON, row);
      assertThat(row - shape.firstVisit(Axis.SEASON, season)).isBetween(0, 1);
      assertThat(shape.parent(Axis.SITE, Axis.SEASON, season)).isEqualTo(row / 8);
    }
  }
}
