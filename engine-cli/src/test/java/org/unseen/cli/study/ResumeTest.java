package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.cli.study.Folders.STUDY;
import static org.unseen.cli.study.Folders.contents;
import static org.unseen.cli.study.Folders.study;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.cli.Cli;
import org.unseen.cli.Main;

/** However a study's work is cut up, it ends in the same bytes. */
class ResumeTest {
  @TempDir Path scratch;

  private Map<String, String> unbroken(String toml) throws IOException {
    assertThat(study(scratch, toml, "unbroken", "--threads", 1, "--backend", "scalar").status())
        .isZero();
    return contents(scratch.resolve("unbroken"));
  }

  @Test
  void threadsAndBackEndsChangeNothing() throws IOException {
    String both = STUDY + "[[fit]]\nchains = 1\nwarmup = 100\ndraws = 100\n";
    study(scratch, both, "out", "--threads", 3, "--backend", "simd");
    assertThat(contents(scratch.resolve("out"))).isEqualTo(unbroken(both));
  }

  @Test
  void aKilledStudyWithATornRecordResumes() throws Exception {
    String longer = STUDY.replace("replicates = 11", "replicates = 150");
    Map<String, String> wanted = unbroken(longer);
    Path out = scratch.resolve("out");
    // The interpreter is slow enough to be caught in the middle.
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "study",
                scratch.resolve("study.toml").toString(),
                "--out",
                out.toString(),
                "--threads",
                "1")
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("log").toFile())
            .start();
    try {
      while (process.isAlive() && !hasRecords(out)) {
        Thread.sleep(20);
      }
      assertThat(study(scratch, longer, "out").refusal()).contains("Another process is writing");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("performance.csv")).doesNotExist();
    try (FileChannel journal =
        FileChannel.open(Folders.journals(out).get(0), StandardOpenOption.WRITE)) {
      journal.truncate(journal.size() - 7);
    }
    Files.writeString(out.resolve(".unseen-1-1.part"), "half a table");

    Cli resumed = study(scratch, longer, "out", "--json");
    assertThat(resumed.err()).contains("torn");
    assertThat(resumed.number("reused")).isPositive();
    assertThat(contents(out)).isEqualTo(wanted);
  }

  private static boolean hasRecords(Path out) throws IOException {
    return Files.isDirectory(out.resolve("records"))
        && Folders.journals(out).stream().anyMatch(journal -> journal.toFile().length() > 2000);
  }

  @Test
  void aLargerGridAndMoreReplicatesReuseWhatIsDone() throws IOException {
    study(scratch, STUDY, "out");
    String larger = STUDY.replace("[25, 40]", "[25, 30, 40]").replace("= 11", "= 15");
    Cli grown = study(scratch, larger, "out", "--json");
    assertThat(List.of(grown.number("reused"), grown.number("computed")))
        .containsExactly(22.0, 23.0);
    assertThat(contents(scratch.resolve("out"))).isEqualTo(unbroken(larger));
  }

  @ParameterizedTest
  @CsvSource({
    "seed = 1,seed = 2,seed",
    "visits = 3,visits = 4,design.visits",
    "'\"mle\"','\"em\"',fit1.method",
    "0.3,0.4,truth.abundance_forest"
  })
  void anotherStudyIsRefused(String before, String after, String named) throws IOException {
    Map<String, String> held = unbroken(STUDY);
    assertThat(study(scratch, STUDY.replace(before, after), "unbroken").refusal())
        .contains("different study", named);
    assertThat(study(scratch, STUDY.replace(before, after), "unbroken", "--shard", "1/2").refusal())
        .contains("different study");
    assertThat(contents(scratch.resolve("unbroken"))).isEqualTo(held);
  }

  @Test
  void aFolderOfOtherResultsIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(scratch.resolve("out")).resolve("report.html"), "mine");
    assertThat(study(scratch, STUDY, "out").refusal())
        .contains("report.html", "not a study's folder");
  }

  @Test
  void shardsMergeOnceTheyAreAllThere() throws IOException {
    study(scratch, STUDY, "out", "--shard", "3/3");
    study(scratch, STUDY.replace("= 11", "= 5"), "out", "--shard", "1/3");
    assertThat(study(scratch, STUDY, "out", "--merge").refusal()).contains("missing: 2/3");
    study(scratch, STUDY, "out", "--shard", "2/3");
    assertThat(study(scratch, STUDY, "out").refusal()).contains("1/3", "unfinished");
    study(scratch, STUDY, "out", "--shard", "1/3");
    assertThat(study(scratch, STUDY, "out", "--merge", "--json").number("computed")).isZero();
    assertThat(contents(scratch.resolve("out"))).isEqualTo(unbroken(STUDY));
  }

  @Test
  void shardsFromElsewhereMayNotBeDoubledOrOverlap() throws IOException {
    Map<String, Path> folders = new HashMap<>();
    for (String job : List.of("a 1/2", "b 2/2", "c 2/2", "d 2/3")) {
      study(scratch, STUDY, job.substring(0, 1), "--shard", job.substring(2));
      folders.put(job.substring(0, 1), scratch.resolve(job.substring(0, 1)));
    }
    assertThat(
            study(
                    scratch,
                    STUDY,
                    "out",
                    "--merge",
                    folders.get("a"),
                    folders.get("b"),
                    folders.get("c"))
                .refusal())
        .contains("2/2 is doubled");
    assertThat(
            study(scratch, STUDY, "out", "--merge", folders.get("a"), folders.get("d")).refusal())
        .contains("overlap");
    study(
        scratch,
        STUDY,
        "out",
        "--merge",
        folders.get("b"),
        folders.get("a").resolve("shard-1-of-2"));
    assertThat(contents(scratch.resolve("out"))).isEqualTo(unbroken(STUDY));
  }

  /** The fixture is a folder in format 1, with two records that an earlier version wrote. */
  @Test
  void aFolderOfFormatOneResumesAndNamesItsVersion() throws IOException {
    Path fixture = Cli.ROOT.resolve("engine-cli/src/test/resources/study-folder-1");
    Path out = Files.createDirectories(scratch.resolve("out/records")).getParent();
    Files.copy(fixture.resolve("manifest.tsv"), out.resolve("manifest.tsv"));
    Path journal = Folders.journals(fixture).get(0);
    Files.copy(journal, out.resolve(fixture.relativize(journal)));
    Cli resumed = study(scratch, STUDY, "out", "--json");
    assertThat(resumed.number("reused")).isEqualTo(2);
    assertThat(resumed.err()).contains("version 0.0.1");
    assertThat(Folders.rows(out.resolve("replicates.csv")).get(0))
        .containsEntry("version", "0.0.1")
        .containsEntry("truth", "1");
    assertThat(study(scratch, STUDY, "out", "--replay", "1:2").out()).contains("version 0.0.1");
    assertThat(study(scratch, STUDY, "out", "--replay", "1:3").out()).doesNotContain("version");
  }

  @Test
  void aSearchOfARangeResumesAndReplaysItsAnswer() throws IOException {
    String search =
        STUDY.replace("{ vary = [25, 40] }", "{ search = { from = 10, to = 300 } }")
            + "[search]\nparameter = 'abundance_forest'\npower = 0.8\n";
    Map<String, String> wanted = unbroken(search);
    Cli first = study(scratch, search, "out", "--threads", 2, "--json");
    Files.delete(Folders.journals(scratch.resolve("out")).get(1));
    Cli resumed = study(scratch, search, "out", "--json");
    assertThat(List.of(resumed.number("computed"), resumed.number("reused")))
        .containsExactly(11.0, first.number("computed") - 11);
    assertThat(contents(scratch.resolve("out"))).isEqualTo(wanted);
    assertThat(study(scratch, search, "out", "--shard", "1/2").refusal()).contains("shards");

    Map<String, String> recorded = Folders.rows(scratch.resolve("out/replicates.csv")).get(0);
    study(scratch, search, "out", "--replay", recorded.get("scenario") + ":1");
    assertThat(
            Folders.rows(
                    scratch.resolve("out/replay-" + recorded.get("scenario") + "-1/replicates.csv"))
                .get(0))
        .isEqualTo(recorded);
  }
}
