package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.Tables;

class MatrixLayoutTest {
  private static final String PLAIN = "_ A B / tit 1 2 / wren 3 0";

  private static SpeciesMatrix read(String text) {
    return Layouts.matrix(Tables.of(text), Orientation.SPECIES, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "species B A / wren 0 3 / tit 2 1",
        "Site wren tit / B 0 2 / A 3 1",
        "_ site tit wren / 1 A 1 3 / 2 B 2 0",
        "wren tit site / 3 1 A / 0 2 B",
        "_ A B Total / tit 1 2 3 / wren 3 0 3 / SUM 4 2 6",
        "_ A B _ / tit 1 2 3 / wren 3 0 3 / _ 4 2 6"
      })
  void everySpellingIsTheSameMatrix(String text) {
    SpeciesMatrix matrix = read(text);
    assertThat(Layouts.isSurvey(Tables.of(text), Reading.PLAIN)).isFalse();
    assertThat(matrix.speciesNames()).containsExactly("tit", "wren");
    assertThat(matrix.siteNames()).containsExactly("A", "B");
    assertThat(
            new int[] {
              matrix.count(0, 0), matrix.count(0, 1), matrix.count(1, 0), matrix.count(1, 1)
            })
        .containsExactly(1, 2, 3, 0);
    assertThat(matrix.warnings()).hasSize(text.endsWith("6") ? 2 : 0);
    assertThat(Layouts.matrix(matrix.toTable(), Orientation.SITES, null).fingerprint())
        .isEqualTo(read(PLAIN).fingerprint());
  }

  @Test
  void theOptionOverridesTheHeaderWithAWarning() {
    SpeciesMatrix matrix =
        Layouts.matrix(
            Tables.of("species A B / z 1 2 / y 3 0"), Orientation.SPECIES, Orientation.SITES);
    assertThat(matrix.speciesNames()).containsExactly("A", "B");
    assertThat(matrix.sitePosition(0)).isEqualTo(1);
    assertThat(matrix.describeCell(1, 0)).isEqualTo("t.csv, row 3, column B (site y)");
    assertThat(matrix.warnings()).singleElement().asString().contains("--rows");
  }

  @Test
  void aRowOfSumsUnderAnotherNameIsKeptWithAWarning() {
    SpeciesMatrix matrix = read("_ A B C / a 1 2 1 / b 3 1 1 / c 1 1 2 / all 5 4 4");
    assertThat(matrix.species()).isEqualTo(4);
    assertThat(matrix.warnings()).singleElement().asString().contains("row 5 is the sum");
  }

  @Test
  void aColumnOfRemarksIsLeftOutWithAWarning() {
    SpeciesMatrix matrix = read("_ A B notes / tit 1 2 checked / wren 3 0 _");
    assertThat(matrix.fingerprint()).isEqualTo(read(PLAIN).fingerprint());
    assertThat(matrix.warnings()).singleElement().asString().contains("column notes");
  }

  @Test
  void aFirstColumnOfDataIsNotTakenForNames() {
    SpeciesMatrix matrix =
        Layouts.matrix(Tables.of("tit wren / 0 1 / 0 2 / 4 0"), Orientation.SITES, null);
    assertThat(matrix.speciesNames()).containsExactly("tit", "wren");
    assertThat(matrix.warnings()).singleElement().asString().contains("read as data");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          _ A B / tit 1 2 / tit 0 1 | row 3: species tit appears twice
          _ A A / tit 1 2 | column 3: site A appears twice
          _ A B / tit 1 2 / _ 7 7 | the species has no name
          _ A B / tit 1 x | column B: 'x' is not a number
          _ A B / tit 0 0 | no detections
          _ A B / tit 1.5 0 | column A (species tit): '1.5' is not a whole number
          """)
  void refusesBadMatrices(String text, String message) {
    assertThatThrownBy(() -> read(text).count(0, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
