package org.unseen.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Runs typical fits of the examples, so that the launcher can archive the classes they load. */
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
    return failures;
  }
}
