package org.unseen.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;

class ColumnTypesTest {
  private static Frame frame(String cells, boolean decimalComma) {
    Table.Builder table = Table.builder("t.csv", List.of("x")).decimalComma(decimalComma);
    for (String cell : cells.split(";", -1)) {
      table.add(cell);
    }
    return Frame.of(table.build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.5;-2e3;NA | false | 1.5;-2000;NA
          0,5;1.234,5;1.234 | true | 0.5;1234.5;1234
          1,234;2 | true | 1.234;2
          1,234.5;2,000 | false | 1234.5;2000
          1 234;\u22123 | false | 1234;-3
          2024-05-31;2024/6/1;- | false | 2024-05-31;2024-06-01;NA
          01/05/2024;13/05/2024 | false | 2024-05-01;2024-05-13
          5/1/24;5/13/24 | false | 2024-05-01;2024-05-13
          1-May-24;2-Jun-24 | false | 2024-05-01;2024-06-02
          May 3rd, 2024;4 June 2024 | false | 2024-05-03;2024-06-04
          1970-01-02 06:00;1970-01-02T6:00 PM | false | 1.25;1.75
          wet;dry;0 | false | wet;dry;0
          """)
  void readsWhatCellsMean(String cells, boolean decimalComma, String expected) {
    Column column = frame(cells, decimalComma).column("x");
    assertThat(IntStream.range(0, column.rows()).mapToObj(column::text))
        .containsExactly(expected.split(";", -1));
    assertThat(column.isFactor()).isEqualTo(cells.startsWith("wet"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
              310;45O;520 | false | row 3, column x: '45O' is not a number
              1;2;3;nd;nd;nd;nd | false | 'nd' is not a number
              1.5;Inf | false | 'Inf' is not a number
              1.5;2.5;3,5 | false | '3,5' has another decimal mark
              1,234;980 | false | may be 1234 or 1.234
              1.234;980 | true | may be 1.234 or 1234
              01/02/2024;03/04/2024 | false | day and month cannot be told apart
              2024-02-28;2024-02-30;2024-03-01 | false | '2024-02-30' is not a date
              36:30;47:10;58:00 | false | not one of day
              10%;20%;35% | false | with a unit
              wet;dry;Wet | false | 'Wet' looks like another spelling of 'wet'
          wet;dry;wet. | false | 'wet.' looks like another spelling
          """)
  void refusesWhatIsMistypedOrAmbiguous(String cells, boolean decimalComma, String message) {
    Frame frame = frame(cells, decimalComma);
    assertThatThrownBy(() -> frame.column("x"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(frame.labels("x").levels())
        .hasSameSizeAs(new HashSet<>(List.of(cells.split(";", -1))));
  }

  @Test
  void levelsAreSortedAsInR() {
    assertThat(frame("Wet;dry;Bog", false).column("x").levels())
        .containsExactly("Bog", "dry", "Wet");
    assertThat(frame("10;9;9.0", false).labels("x").levels()).containsExactly("9", "10");
  }

  @Property(seed = "12", tries = 300)
  void everyNumberReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    double expected = Double.isFinite(value) ? value + 0.0 : Double.NaN;
    assertThat(Double.valueOf(Cells.number(Cells.text(value)))).isEqualTo(Double.valueOf(expected));
  }
}
