package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code unseen} command as it is installed, in a new JVM each time. */
final class Launcher {
  private Launcher() {}

  static String output(List<String> words) {
    return Processes.output(command(built(), words));
  }

  /** The wall-clock time of one run. */
  static double seconds(List<String> words) {
    return seconds(built(), words);
  }

  /** The same for any build's launcher. */
  static double seconds(Path launcher, List<String> words) {
    return Figure.seconds(1, () -> Processes.output(command(launcher, words))).median();
  }

  /** The same with the whole JVM held to one logical core, its compilers included. */
  static double pinnedSeconds(Path launcher, List<String> words) {
    List<String> pinned = new ArrayList<>(List.of("taskset", "-c", "0"));
    pinned.addAll(command(launcher, words));
    return Figure.seconds(1, () -> Processes.output(pinned)).median();
  }

  static Path built() {
    return Processes.root().resolve("engine-cli/target/unseen/bin/unseen");
  }

  private static List<String> command(Path launcher, List<String> words) {
    List<String> command = new ArrayList<>(List.of("sh", launcher.toString()));
    command.addAll(words);
    return command;
  }
}
