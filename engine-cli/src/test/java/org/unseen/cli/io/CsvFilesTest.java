package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.InputException;
import org.unseen.internal.data.Table;

class CsvFilesTest {
  @Test
  void formulasStayTextAndNumbersStayNumbers() {
    assertThat(CsvFiles.line(List.of("=1+1", "@x", "-1.5e-3", "-2+3", "a,\"b\"")))
        .isEqualTo("'=1+1,'@x,-1.5e-3,'-2+3,\"a,\"\"b\"\"\"\n");
  }

  @Property(seed = "41", tries = 300)
  void anotherReaderAndOurOwnSeeWhatWasWritten(@ForAll("cells") List<String> cells)
      throws IOException {
    String line = CsvFiles.line(cells);
    try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
      assertThat(parser.getRecords().get(0).stream().map(CsvFiles::unmarked))
          .containsExactlyElementsOf(cells);
    }
    assertThat(new Splitter(line, ',').take(2)).containsExactly(new Line(1, cells));
  }

  @Provide
  Arbitrary<List<String>> cells() {
    return Arbitraries.strings()
        .withChars("a1=-,;\"\n ")
        .ofMaxLength(6)
        .map(text -> text.strip() + "z")
        .list()
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("new/out.csv");
    CsvFiles.write(file, Table.builder("t", List.of("a")).add("1").build());
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write("half");
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("out.csv: disk full");
    assertThat(file).hasContent("a\n1\n");
    try (Stream<Path> files = Files.list(folder.resolve("new"))) {
      assertThat(files).containsExactly(file);
    }
    assertThatThrownBy(() -> AtomicFiles.createFolder(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("in the way");
  }
}
