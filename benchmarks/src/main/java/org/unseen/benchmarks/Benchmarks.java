package org.unseen.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.internal.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The program behind {@code benchmarks/run}, and the register of sections. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description = "Measures, and rewrites the pages that hold the figures.")
public final class Benchmarks implements Callable<Integer> {
  private static final String HEADLINE = "headline";

  @Parameters(
      paramLabel = "SECTION",
      description =
          "The sections to run, or headline for those of docs/benchmarks.md (default: all).")
  private List<String> names = List.of();

  @Option(names = "--brief", description = "Give each side of a headline comparison one turn.")
  private boolean brief;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Add the figures to this file and leave the page alone.")
  private @Nullable Path record;

  @Option(
      names = "--compare",
      arity = "2",
      paramLabel = "FILE",
      description = "Compare an old record with a new one; exit with 1 if the new is slower.")
  private List<Path> compared = List.of();

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  private List<Section> sections() {
    return List.of(
        new PeerSection(brief),
        new UnmarkedSection(brief),
        new StudyPeerSection(brief),
        new GrowthSection(brief),
        new ReleaseSection(brief),
        new LoopInRSection(),
        new StudySection(),
        new StudyMemorySection(),
        new DesignSection(),
        new SurveySection(),
        new MillionSitesSection(),
        new RichnessSection(),
        new CommunitySection(),
        new BatchesSection(),
        new SeasonsSection(),
        new GroupsSection(),
        new SmoothSection(),
        new SmoothSelectionSection(),
        new CheckPowerSection(),
        new CompositionSection(),
        new DiagnosticsSection(),
        new ScalingSection(),
        new AllocationSection(),
        new KernelSection());
  }

  @Override
  public Integer call() throws IOException {
    if (!compared.isEmpty()) {
      return compare();
    }
    List<String> known =
        Stream.concat(Stream.of(HEADLINE), sections().stream().map(Section::name)).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        System.err.println("There is no section '" + name + "'. " + Words.suggest(name, known));
        return 2;
      }
    }
    int status = 0;
    for (Section section : sections()) {
      if (names.isEmpty()
          || names.contains(section.name())
          || (names.contains(HEADLINE) && section instanceof HeadlineSection)) {
        System.err.println("Measuring " + section.name() + "...");
        try {
          publish(section, measure(section));
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
          System.err.println(
              "The section "
                  + section.name()
                  + " failed and keeps its old figures: "
                  + e.getMessage());
          status = 1;
        }
      }
    }
    return status;
  }

  private static List<TableCell> measure(Section section) throws IOException {
    Path scratch = Files.createTempDirectory("unseen-benchmark");
    try {
      return section.measure(scratch);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private void publish(Section section, List<TableCell> results) throws IOException {
    String machine = Machine.description();
    System.out.println(BenchmarkPage.text(section, results, machine));
    if (record != null) {
      List<String> lines =
          results.stream().map(result -> Records.line(section.name(), result)).toList();
      Files.write(record, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } else {
      Path page = Processes.root().resolve(section.page());
      AtomicFiles.write(
          page, BenchmarkPage.with(Files.readString(page), section, results, machine));
      if (section instanceof HeadlineSection) {
        Headlines.renew(Processes.root());
      }
    }
  }

  private int compare() throws IOException {
    List<Records.Change> changes =
        Records.compare(Files.readAllLines(compared.get(0)), Files.readAllLines(compared.get(1)));
    changes.forEach(System.out::println);
    long slower = changes.stream().filter(Records.Change::slower).count();
    System.out.println(
        "Slower beyond the noise: " + slower + " of " + Words.count(changes.size(), "speed") + ".");
    return changes.isEmpty() ? 2 : slower > 0 ? 1 : 0;
  }
}
