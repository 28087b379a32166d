package org.unseen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.unseen.cli.io.ResultFolder;

/**
 * Runs typical commands on the examples, so that the launcher can archive the classes they load.
 */
final class Rehearsal {
  /**
   * It takes the folder of examples. The rehearsal starts as any command does, so that its start is
   * archived too.
   */
  static final String OPTION = "--rehearse";

  /** After "fit": the model, the example's file and the options. */
  private static final List<String> FITS =
      List.of(
          "nmixture counts.csv --mixture negbin --method mle --json",
          "nmixture counts.csv --method gibbs --prior detection=normal(0,2) --backend scalar --threads 1",
          "occupancy detections.csv --occupancy ~forest --json",
          "occupancy community.csv --chains 1",
          "occupancy years.csv --colonisation ~1 --method mle",
          "richness species.csv --visits 6",
          "capture captures.csv");

  private static final String DATED_FIT =
      "nmixture dated.csv --abundance ~forest+scale(elevation) --detection ~forest+date+I(date^2)";

  private static final String STUDY =
      """
      model = "nmixture"
      replicates = 20
      design = { sites = SITES, visits = 3 }
      covariates = { forest = { per = "site", from = "normal(0,1)" } }
      formulas = { abundance = "~ forest" }
      truth = { abundance_Intercept = 1, abundance_forest = 0.5, detection_Intercept = 0 }
      fit = [{ name = "bayesian" }, { name = "likelihood", method = "mle" }]
      """;

  private Rehearsal() {}

  static int failures(Path examples) {
    int failures = 0;
    for (String fit : FITS) {
      failures += fit(fit, examples);
    }
    try {
      return failures + failuresOnOwnFiles(examples);
    } catch (IOException noTemporaryFolder) {
      // Those commands then start a little more slowly.
      return failures;
    }
  }

  private static int failuresOnOwnFiles(Path examples) throws IOException {
    Path folder = Files.createTempDirectory("unseen-rehearsal");
    try {
      Files.writeString(
          folder.resolve("dated.csv"),
          Files.readString(examples.resolve("counts.csv")).replace("wind", "date"));
      return fit(DATED_FIT, folder) + study("{ vary = [30, 40] }", folder) + study("30", folder);
    } finally {
      ResultFolder.remove(folder);
    }
  }

  private static int study(String sites, Path folder) throws IOException {
    Path study = Files.writeString(folder.resolve("study.toml"), STUDY.replace("SITES", sites));
    Path out = folder.resolve("out");
    try {
      return run("study", study.toString(), "--out", out.toString());
    } finally {
      ResultFolder.remove(out.resolve("records"));
      ResultFolder.remove(out);
    }
  }

  private static int fit(String fit, Path folder) {
    String[] words = ("fit " + fit + " --warmup 200 --draws 300").split(" ", -1);
    words[2] = folder.resolve(words[2]).toString();
    return run(words);
  }

  private static int run(String... words) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return Main.run(words, nowhere, nowhere) == 0 ? 0 : 1;
  }
}
