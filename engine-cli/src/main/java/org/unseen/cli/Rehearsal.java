package org.unseen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.unseen.cli.io.ResultFolder;

/**
 * Runs typical fits of the examples and a small study, so that the launcher can archive the classes
 * they load.
 */
public final class Rehearsal {
  /** After "fit": the model, the example's file and the options. */
  private static final List<String> FITS =
      List.of(
          "nmixture counts.csv --abundance ~forest+scale(elevation) --detection ~wind+I(wind^2)",
          "nmixture counts.csv --mixture negbin --method mle --json",
          "nmixture counts.csv --method gibbs --prior detection=normal(0,2) --backend scalar"
              + " --threads 1",
          "occupancy detections.csv --occupancy ~forest --json",
          "richness species.csv --visits 6",
          "capture captures.csv");

  private static final String STUDY =
      """
      model = "nmixture"
      replicates = 2
      design = { sites = { vary = [30, 40] }, visits = 3 }
      covariates = { forest = { per = "site", from = "normal(0,1)" } }
      formulas = { abundance = "~ forest" }
      truth = { abundance_Intercept = 1, abundance_forest = 0.5, detection_Intercept = 0 }
      fit = [{ name = "bayesian" }, { name = "likelihood", method = "mle" }]
      """;

  private Rehearsal() {}

  /** Takes the folder of examples. */
  public static void main(String[] arguments) {
    System.exit(failures(Path.of(arguments[0])));
  }

  static int failures(Path examples) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    int failures = 0;
    for (String fit : FITS) {
      String[] words = ("fit " + fit + " --warmup 200 --draws 200").split(" ", -1);
      words[2] = examples.resolve(words[2]).toString();
      failures += Main.run(words, nowhere, nowhere) == 0 ? 0 : 1;
    }
    return failures + studyFailures(nowhere);
  }

  private static int studyFailures(PrintWriter nowhere) {
    try {
      Path folder = Files.createTempDirectory("unseen-rehearsal");
      Path file = Files.writeString(folder.resolve("study.toml"), STUDY);
      String[] words = {"study", file.toString(), "--out", folder.resolve("out").toString()};
      int status = Main.run(words, nowhere, nowhere);
      for (String inside : List.of("out/records", "out", "")) {
        ResultFolder.remove(folder.resolve(inside));
      }
      return status == 0 ? 0 : 1;
    } catch (IOException noTemporaryFolder) {
      // Studies then start a little more slowly.
      return 0;
    }
  }
}
