package org.unseen.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** The {@code unseen} command as it is installed, in a new JVM each time. */
final class Launcher {
  private Launcher() {}

  static String output(List<String> words) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh", Processes.root().resolve("engine-cli/target/unseen/bin/unseen").toString()));
    command.addAll(words);
    return Processes.output(command);
  }

  /** The wall-clock time of one run. */
  static double seconds(List<String> words) {
    return Figure.seconds(1, () -> output(words)).median();
  }
}
