package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawsFilesTest {
  @Test
  void namesArePlainAndOnlyARunOfIndicesKeepsThem() {
    assertThat(
            StanNames.of(
                List.of(
                    "detection_I(date^2)",
                    "p[1]",
                    "p[2]",
                    "psi[2]",
                    "psi[Grünfink]",
                    "psi[a b]",
                    "psi[a.b]",
                    "b",
                    "b[1]")))
        .containsExactly(
            "detection_I_date_2",
            "p.1",
            "p.2",
            "psi_2",
            "psi_Grunfink",
            "psi_a_b",
            "psi_a_b_2",
            "b",
            "b_2.1");
  }

  @Property(seed = "1", tries = 300)
  void anyNamesBecomeDistinctAndPlain(
      @ForAll
          List<@Chars({'1', '2', '_', '.', ']', 'é', '鳥'}) @StringLength(max = 2) String> labels) {
    List<String> plain = StanNames.of(labels.stream().map(label -> "p[" + label + "]").toList());
    assertThat(plain)
        .hasSameSizeAs(labels)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("p(_[A-Za-z0-9]+)*(\\.\\d+)?"));
  }

  @Test
  @Tag("external")
  void rReadsTheDrawsWithoutAWarning(@TempDir Path scratch) throws Exception {
    Path capture = Fits.save(scratch, "capture", "capture CAPTURES --model Mt --thin 2");
    Path community = Fits.save(scratch, "community", "occupancy COMMUNITY --occupancy ~habitat");
    Path script =
        Fits.write(
            scratch,
            "read.R",
            """
            suppressWarnings(suppressMessages(library(rstan)))
            options(warn = 2)
            for (folder in commandArgs(trailingOnly = TRUE)) {
              saved <- jsonlite::read_json(file.path(folder, "fit.json"))
              files <- file.path(folder, unlist(saved$draws$files))
              means <- sapply(saved$parameters[unlist(saved$draws$names)], function(p) p$mean)
              agrees <- function(found) stopifnot(isTRUE(all.equal(unname(found), unname(means))))
              stan <- as.array(read_stan_csv(files))
              stopifnot(dim(stan)[1:2] == c(60, 2))
              agrees(head(apply(stan, 3, mean), -1))
              chains <- coda::mcmc.list(lapply(files, function(f) coda::mcmc(read.csv(f, comment.char = "#"))))
              agrees(colMeans(as.matrix(chains))[names(saved$draws$names)])
              agrees(colMeans(posterior::as_draws_matrix(chains))[-1])
              agrees(head(colMeans(posterior::as_draws_matrix(posterior::as_draws_array(stan))), -1))
              cat("read", basename(folder), "\\n")
            }
            """);
    Path log = scratch.resolve("log");
    Process r =
        new ProcessBuilder("Rscript", script.toString(), capture.toString(), community.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(r.waitFor(5, TimeUnit.MINUTES)).isTrue();
    assertThat(log).content().contains("read capture", "read community");
  }
}
