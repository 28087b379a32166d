package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Table;

/** The N-mixture study of {@link StudySection} as a whole command, with default settings. */
final class TypicalStudy {
  static final int REPLICATES = 2000;
  static final String BAYESIAN = "";

  private TypicalStudy() {}

  /** Writes a study's file into a new folder, and returns the words that run it on one thread. */
  static List<String> words(Path scratch, String text) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "study");
    Path file = Files.writeString(folder.resolve("study.toml"), text);
    return List.of(
        "study", file.toString(), "--threads", "1", "--out", folder.resolve("out").toString());
  }

  /** The least bulk ESS of each replicate, in order of size, once these words have run. */
  static double[] leastEss(List<String> words) {
    Table table = TableFiles.read(Path.of(words.get(words.size() - 1), "replicates.csv"));
    Map<String, Double> least = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String ess = table.cell(row, table.find("ess_bulk"));
      least.merge(
          table.cell(row, table.find("replicate")),
          ess.equals("NA") ? 0 : Double.parseDouble(ess),
          Math::min);
    }
    return least.values().stream().mapToDouble(ess -> ess).sorted().toArray();
  }
}
