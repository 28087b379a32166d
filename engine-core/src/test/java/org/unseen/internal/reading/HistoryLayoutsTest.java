package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Tables;

class HistoryLayoutsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "c1 c2 c3 / 0 1 1 / 1 0 0 / 0 1 1",
        "id c3 c2 c1 sex / 1 1 1 0 1 / 2 0 0 1 0 / 3 1 1 0 1",
        "tag may june july weight / a 0 1 1 23 / b 1 0 0 31 / c 0 1 1 28 / Total 1 2 2 _",
        "a b c freq / 1 0 0 1 / 0 1 1 2 / 0 0 0 5",
        "0 1 1 / 1 0 0 / 0 1 1",
        "ch freq sex / 011 1 f / 100 1 m / 011 1 m / 111 0 f",
        "CH / 011 / 011 / 100"
      })
  void everyFormatGivesTheSameHistoriesInTheSameOrder(String text) {
    CaptureHistories histories = Layouts.histories(Tables.of(text));
    assertThat(
            IntStream.range(0, histories.histories())
                .mapToObj(h -> List.of(histories.caught(h, 0), histories.frequency(h))))
        .containsExactly(List.of(true, 1), List.of(false, 2));
    assertThat(Layouts.histories(histories.toTable()).fingerprint())
        .isEqualTo(histories.fingerprint());
    assertThat(histories.summary()).startsWith("3 animals, 3 occasions, 5 captures");
    assertThat(histories.fingerprint())
        .isEqualTo(
            CaptureHistories.of("data", 3, new int[][] {{0, 1, 1}, {1, 0, 0}}, new int[] {2, 1})
                .fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          c1 c2 / 1 0 / 1 2 | row 3, column c2: '2' is not 0 or 1
          c1 c2 / 1 3 / 1 2 | row 2, column c2: '3' is not 0 or 1
          a b / 1 0 / 1 2 | row 3, column b: '2' is not 0 or 1
          c1 c2 / 1 0 / 1 NA | short of an occasion
          ch / 101 / 11 | '11' has length 2, but the history in row 2 has length 3
          ch / 101 / 120 | has 2 on occasion 2
          ch freq / 101 -1.5 | not a number of animals
          ch freq / 101 1.5 | not a number of animals
          ch freq / 101 NA | not a number of animals
          ch freq / 101 9e7 / 110 9e7 | the limit
          ch / 000 | no detections
          c1 / 1 | only one occasion
          x y / a b | no capture histories
          """)
  void refusesBadHistories(String text, String message) {
    assertThatThrownBy(() -> Layouts.histories(Tables.of(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
