package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code unseen} command as it is installed, in a new JVM each time. */
final class Launcher {
  private Launcher() {}

  static String output(List<String> words) {
    return output(built(), words);
  }

  /** The wall-clock time of one run. */
  static double seconds(List<String> words) {
    return seconds(built(), words);
  }

  /** The same for another build's launcher. */
  static double seconds(Path launcher, List<String> words) {
    return Figure.seconds(1, () -> output(launcher, words)).median();
  }

  private static Path built() {
    return Processes.root().resolve("engine-cli/target/unseen/bin/unseen");
  }

  private static String output(Path launcher, List<String> words) {
    List<String> command = new ArrayList<>(List.of("sh", launcher.toString()));
    command.addAll(words);
    return Processes.output(command);
  }
}
