package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.unseen.cli.Cli;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Table;

/** Compares study folders. */
final class Folders {
  static final String STUDY =
      """
      format = 1
      model = "nmixture"
      replicates = 11
      seed = 1
      [design]
      sites = { vary = [25, 40] }
      visits = 3
      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      [formulas]
      abundance = "~ forest"
      [truth]
      abundance_Intercept = 1
      abundance_forest = 0.3
      detection_Intercept = 0
      [[fit]]
      name = "likelihood"
      method = "mle"
      """;

  private Folders() {}

  /** Writes a study file into the scratch folder, and runs it into a folder there. */
  static Cli study(Path scratch, String toml, String out, Object... options) throws IOException {
    Path file = Files.writeString(scratch.resolve("study.toml"), toml);
    return Cli.run(
        Stream.concat(Stream.of("study", file, "--out", scratch.resolve(out)), Stream.of(options))
            .toArray());
  }

  /** The text of every file, but for the timings and any shards. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString();
        if (!name.equals("timings.csv") && !name.startsWith("shard-")) {
          contents.put(name, Files.readString(file));
        }
      }
    }
    assertThat(contents).containsKeys("report.html", "performance.csv", "replicates.csv");
    return contents;
  }

  static List<Path> journals(Path folder) throws IOException {
    try (Stream<Path> journals = Files.list(folder.resolve("records"))) {
      return journals.sorted().toList();
    }
  }

  static List<Map<String, String>> rows(Path file) {
    Table table = TableFiles.read(file);
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int column = 0; column < table.columns(); column++) {
        cells.put(table.header().get(column), table.cell(row, column));
      }
      rows.add(cells);
    }
    return rows;
  }
}
