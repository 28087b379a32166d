package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;

/** Folders saved in format 1 must always be read. Add fixtures for a new format; keep these. */
class ReleasedFormatTest {
  private static final Path SAVED =
      Cli.ROOT.resolve("engine-cli/src/test/resources/org/unseen/cli/output/format-1");

  @TempDir Path scratch;

  private Map<String, String> predict(String folder) throws IOException {
    Cli run =
        Cli.run(
            "predict",
            SAVED.resolve(folder),
            Fits.write(scratch, "new.csv", "elevation,wind\n400,1\n"));
    assertThat(run.status()).as(run.err()).isZero();
    return Fits.rows(run.out()).get(0);
  }

  @Test
  void aSavedOptimumPredictsAsItDid() throws IOException {
    Map<String, String> row = predict("likelihood");
    assertThat(Fits.number(row, "abundance")).isCloseTo(4.150707430, within(1e-8));
    assertThat(Fits.number(row, "detection_upper")).isCloseTo(0.7093615, within(1e-6));
  }

  @Test
  void savedDrawsPredictAsTheyDid() throws IOException {
    assertThat(Fits.number(predict("bayesian"), "abundance_lower"))
        .isCloseTo(4.033420764, within(1e-8));
  }

  @Test
  void aSavedFitStillComparesWithANewFitOfItsData() {
    Path fresh = scratch.resolve("fresh");
    Cli.run(
        "fit",
        "nmixture",
        SAVED.resolve("counts.csv"),
        "--draws",
        50,
        "--replicates",
        1,
        "--out",
        fresh);
    assertThat(Cli.run("select", fresh, SAVED.resolve("bayesian"), "--json").json("best"))
        .isEqualTo(SAVED.resolve("bayesian").toString());
  }
}
