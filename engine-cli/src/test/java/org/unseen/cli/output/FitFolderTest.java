package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.cli.io.ResultFolder;

class FitFolderTest {
  @TempDir Path scratch;

  @Test
  void aNewFitLeavesNothingOfTheOldOneButKeepsOtherFiles() throws IOException {
    Path folder = Fits.save(scratch, "fit", "richness COMMUNITY");
    Fits.write(folder, "notes.txt", "mine");
    Fits.save(scratch, "fit", "capture CAPTURES --method mle");
    assertThat(Fits.files(folder))
        .containsExactly("fit.json", "notes.txt", "report.html", "summary.csv");
  }

  @Test
  void aFailedWriteLeavesTheOldFitWhole() throws IOException {
    Path folder = Fits.save(scratch, "fit", "capture CAPTURES");
    List<String> before = Fits.files(folder);
    String summary = Files.readString(folder.resolve("summary.csv"));
    ResultFolder opened = FitFolder.open(folder, List.of(Fits.COUNTS));
    assertThatThrownBy(
            () ->
                opened.replace(
                    stage -> {
                      Fits.write(stage, "summary.csv", "half");
                      throw new IllegalStateException("The disk is full.");
                    }))
        .isInstanceOf(IllegalStateException.class);
    assertThat(Fits.files(folder)).isEqualTo(before);
    assertThat(folder.resolve("summary.csv")).hasContent(summary);
  }

  @Test
  void whatACrashLeftIsCleared() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("fit"));
    Fits.write(folder, ".unseen-replacing", "");
    Fits.write(folder, "draws-9.csv", "stale");
    Fits.write(folder, "animals.csv", "stale");
    Fits.write(folder, "species-pairs.csv", "stale");
    Path stage = Files.createDirectory(folder.resolve(".unseen-stage-999999999-1"));
    Fits.write(stage, "sites.csv", "half");
    Files.setLastModifiedTime(stage, FileTime.fromMillis(1_000_000));
    Fits.save(scratch, "fit", "capture CAPTURES --method mle");
    assertThat(Fits.files(folder)).containsExactly("fit.json", "report.html", "summary.csv");
  }

  @Test
  void aUsersOwnFilesAreNeverReplaced() throws IOException {
    Path own = Fits.write(scratch, "sites.csv", "mine");
    assertThat(Fits.fit(scratch, "capture CAPTURES", "--out", scratch).refusal())
        .contains("sites.csv", "another folder");
    assertThat(Fits.fit(scratch, "capture CAPTURES", "--out", own).refusal()).contains("sites.csv");
    assertThat(own).hasContent("mine");
    Path folder = Fits.save(scratch, "fit", "capture CAPTURES");
    Path data = Files.copy(Fits.COUNTS, folder.resolve("visits.csv"));
    assertThat(Cli.run("fit", "nmixture", data, "--out", folder).refusal()).contains("visits.csv");
    assertThat(Cli.run("fit", "nmixture", data, "--study", data).refusal())
        .contains("replace the data");
  }
}
