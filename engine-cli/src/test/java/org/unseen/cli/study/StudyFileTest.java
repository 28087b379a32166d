package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.cli.study.Folders.STUDY;
import static org.unseen.cli.study.Folders.rows;
import static org.unseen.cli.study.Folders.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.StudyGenerator;
import org.unseen.StudyReplicate;
import org.unseen.cli.Cli;

class StudyFileTest {
  @TempDir Path scratch;

  /** Counts the same animals at every visit. */
  public static final class PerfectCounts implements StudyGenerator {
    @Override
    public void generate(StudyReplicate replicate) {
      int[][] counts = new int[(int) replicate.number("design.plots")][];
      for (int site = 0; site < counts.length; site++) {
        int animals = replicate.poisson(3);
        counts[site] = new int[] {animals, animals};
      }
      replicate.counts(counts);
    }
  }

  /** These files are frozen: every release must run them as they stand. */
  @ParameterizedTest
  @CsvSource({
    "nmixture, 4",
    "occupancy, 1",
    "richness, 1",
    "community, 1",
    "interactions, 1",
    "capture, 1",
    "composition, 1",
    "petersen, 1",
    "total, 1"
  })
  void everyKeyOfFormatOneIsRead(String model, int scenarios) {
    Path file = Cli.ROOT.resolve("engine-cli/src/test/resources/study-file-1/" + model + ".toml");
    Cli run = Cli.run("study", file, "--out", scratch);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows(scratch.resolve("performance.csv")))
        .allMatch(row -> row.get("replicates").equals("2"))
        .anyMatch(row -> row.get("failed").equals("0"))
        .last()
        .satisfies(row -> assertThat(row).containsEntry("scenario", Integer.toString(scenarios)));
  }

  @Test
  void theFileCanNameAGenerator() throws IOException {
    String toml =
        "generator = '"
            + PerfectCounts.class.getName()
            + "'\nmodel = 'nmixture'\nreplicates = 2\ndesign.plots = 17\n[[fit]]\nmethod = 'mle'\n";
    assertThat(study(scratch, toml, "out").status()).isZero();
    assertThat(study(scratch, toml, "out", "--replay", "1:2").status()).isZero();
    assertThat(rows(scratch.resolve("out/replay-1-2/data.csv")))
        .hasSize(17)
        .allMatch(row -> row.get("y.1").equals(row.get("y.2")));
  }

  @Test
  void aTruthWhoseEffectWouldShrinkWithTheSitesIsRefused() throws IOException {
    assertThat(study(scratch, STUDY.replace("~ forest", "~ poly(forest, 2)"), "out").refusal())
        .contains("line 11", "poly() shrink");
  }

  @Test
  void simulateReplacesAllOfAnEarlierSimulationAndNothingElse() throws IOException {
    Path file = Files.writeString(scratch.resolve("study.toml"), STUDY);
    Path own = Files.writeString(scratch.resolve("data-1.csv"), "from the field");
    assertThat(Cli.run("simulate", file, "--out", scratch).refusal()).contains("data-1.csv");
    assertThat(own).hasContent("from the field");
    Path out = scratch.resolve("out");
    Cli.run("simulate", file, "--out", out);
    assertThat(out.resolve("data-2.csv")).exists();
    Files.writeString(file, STUDY.replace("{ vary = [25, 40] }", "30"));
    Cli.run("simulate", file, "--out", out);
    assertThat(rows(out.resolve("data-1.csv"))).hasSize(30);
    assertThat(out.resolve("data-2.csv")).doesNotExist();
  }

  @Test
  void aTotalAmongTheRealSitesIsRefused() throws IOException {
    Files.writeString(scratch.resolve("real.csv"), "site,forest\na,1\nb,2\nTotal,3\n");
    String real =
        STUDY.replace("visits = 3", "visits = 3\nfile = 'real.csv'").replace("normal(0,1)", "file");
    assertThat(study(scratch, real, "out").refusal()).contains("real.csv", "row of totals");
  }
}
