package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.unseen.cli.Main;

/** A million replicates in a small heap. */
final class StudyMemorySection implements Section {
  private static final int REPLICATES = 1_000_000;
  private static final int HEAP_MEGABYTES = 512;

  @Override
  public String name() {
    return "study-memory";
  }

  @Override
  public String title() {
    return "A million replicates";
  }

  @Override
  public String method() {
    return """
    The study above with maximum-likelihood fits, run by `unseen study` on two threads in a new JVM
    with `-Xmx%dm`, from the study file to the tables and the report. The heap in use is the most
    that any garbage collection left. It needs 1.5 GB of disk.
    """
        .formatted(HEAP_MEGABYTES);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("million.toml"),
            StudySection.text(REPLICATES, StudySection.LIKELIHOOD));
    Path log = scratch.resolve("gc.log");
    List<String> flags =
        List.of(
            "-Xmx" + HEAP_MEGABYTES + "m",
            "-XX:+UseParallelGC",
            "-Xlog:gc:file=" + log + "::filecount=0");
    List<String> command =
        Processes.java(
            Path.of(System.getProperty("java.home")),
            flags,
            Main.class,
            "study",
            file.toString(),
            "--out",
            scratch.resolve("million").toString(),
            "--threads",
            "2");
    Figure seconds = Figure.seconds(1, () -> Processes.output(command));
    int kept =
        Pattern.compile("->(\\d+)M")
            .matcher(Files.readString(log))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElseThrow();
    String row = REPLICATES + " replicates";
    return List.of(
        new TableCell(row, "Time", seconds),
        new TableCell(row, "Heap in use", new Figure(Unit.MEGABYTES, kept)).atMost(HEAP_MEGABYTES));
  }
}
