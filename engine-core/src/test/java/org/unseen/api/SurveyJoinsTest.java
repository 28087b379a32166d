package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.unseen.Method;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SurveyData;

class SurveyJoinsTest {
  private static final int[][] COUNTS = {
    {1, 0, 1, 0}, {0, 0, 0, 0}, {0, 1, 1, 1}, {1, 0, 0, 0}, {0, 0, 0, 0}, {1, 1, 0, 0}
  };
  private static final Survey NAMED =
      Survey.ofCounts(COUNTS).withSiteNames(List.of("A", "B", "C", "D", "E", "F"));

  private static Frame frame(Survey survey, Axis axis) {
    return ((SurveyData) survey.data()).frame(axis);
  }

  private static <T> Map<String, T> bySite(IntFunction<T> value) {
    Map<String, T> map = new HashMap<>();
    for (int site = 0; site <= COUNTS.length; site++) {
      map.put(String.valueOf((char) ('A' + site)), value.apply(site));
    }
    return map;
  }

  @Test
  void covariatesAreJoinedByName() {
    Survey survey =
        NAMED
            .joinSiteCovariate("reed", bySite(site -> 10 - site))
            .joinVisitCovariate("wind", bySite(site -> new double[] {site, 1, 2, 3}));
    assertThat(frame(survey, Axis.SITE).column("reed").values()).containsExactly(10, 9, 8, 7, 6, 5);
    assertThat(frame(survey, Axis.VISIT).column("wind").values()).endsWith(5, 1, 2, 3);
    assertThatThrownBy(() -> NAMED.joinSiteCovariate("reed", Map.of("A", 1)))
        .hasMessageContaining("has no site 'B'");
    assertThatThrownBy(() -> NAMED.joinVisitCovariate("wind", bySite(site -> List.of(1, 2))))
        .hasMessageContaining("needs 4");
  }

  @Test
  void pooledSeasonsAreWarnedOfUntilTheyAreSplit() {
    Survey years = NAMED.joinVisitCovariate("year", bySite(site -> new int[] {23, 23, 24, 24}));
    assertThat(Unseen.occupancy(years).method(Method.MLE).fit().warnings())
        .anyMatch(warning -> warning.contains("several seasons"));
    assertThat(years.withSeasons(2).data().warnings()).isEmpty();
    List<String> dates = List.of("2023-05-01", "2023-06-01", "2024-05-01", "2024-06-01");
    assertThat(NAMED.joinVisitCovariate("on", bySite(site -> dates)).data().warnings()).hasSize(1);
  }

  @Test
  void aSeasonHasItsOwnCovariates() {
    double[][] rain = {{1, 2}, {3, 4}, {5, 6}, {7, 8}, {9, 10}, {11, 12}};
    Survey survey = NAMED.withSeasons(2).withSeasonCovariate("rain", rain);
    assertThat(frame(survey, Axis.SEASON).column("rain").values()).startsWith(1, 2, 3, 4);
    assertThat(frame(survey, Axis.VISIT).axis("rain")).isEqualTo(Axis.SEASON);
  }

  @Test
  void aGroupIsFittedAsItsSitesWouldBeAlone() {
    Survey survey =
        NAMED
            .joinSiteCovariate("side", bySite(site -> site < 3 ? "east" : "west"))
            .withSiteCovariate("soil", new String[] {"a", "a", "b", "c", "d", "d"});
    Survey west =
        Survey.ofCounts(Arrays.copyOfRange(COUNTS, 3, 6))
            .withSiteCovariate("soil", new String[] {"c", "d", "d"});
    Map<String, Fit> fits = Unseen.occupancy(survey).detection("~ soil").draws(50).fitBy("side");
    assertThat(fits).containsOnlyKeys("east", "west");
    assertThat(fits.get("west").summary("detection_Intercept"))
        .isEqualTo(
            Unseen.occupancy(west)
                .detection("~ soil")
                .draws(50)
                .fit()
                .summary("detection_Intercept"));
  }
}
