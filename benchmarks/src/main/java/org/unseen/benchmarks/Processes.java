package org.unseen.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.unseen.cli.Main;

/** Runs other programs. */
final class Processes {
  private Processes() {}

  /** The checkout that is being measured. */
  static Path root() {
    return Path.of(System.getProperty("unseen.root"));
  }

  /** The command that runs unseen in a new JVM, under a flag that limits its heap. */
  static List<String> unseen(String heap, String... arguments) {
    return java(
        Path.of(System.getProperty("java.home")),
        List.of(heap, "-XX:+UseSerialGC"),
        Main.class,
        arguments);
  }

  /** The command that runs a main class of this build in a new JVM, with the Vector API. */
  static List<String> java(Path javaHome, List<String> flags, Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                javaHome.resolve("bin/java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:PerMethodTrapLimit=10000",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(flags);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return command;
  }

  /** A program's standard output. If it fails, the exception carries its standard error. */
  static String output(List<String> command) {
    try {
      Path errors = Files.createTempFile("unseen-benchmark", ".err");
      try {
        Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
          throw new IllegalStateException(
              command.get(0)
                  + " failed: "
                  + Files.readString(errors, StandardCharsets.ISO_8859_1).strip());
        }
        return output;
      } finally {
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String unmarkedRscript() {
    return System.getenv().getOrDefault("UNMARKED_RSCRIPT", "Rscript");
  }
}
