package org.unseen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.cli.command.Commands;

class MainTest {
  private static final Path COUNTS = Cli.example("counts.csv");

  @Test
  void printsTheVersionOfTheBuild() {
    assertThat(Cli.run("--version").out().strip())
        .isEqualTo("unseen " + System.getProperty("unseen.version"));
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    assertThat(Commands.tree("").subcommands().keySet())
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(Cli.run(name, "--help").out())
                    .containsPattern("Examples?:\\R +unseen " + name));
  }

  @Test
  void theLaunchersRehearsalRuns() {
    assertThat(Rehearsal.failures(Cli.example(""))).isZero();
  }

  @Test
  void suggestsWhatWasMeant() {
    assertThat(Cli.run("fit", "nmixture", COUNTS, "--chians=2").refusal())
        .contains("Did you mean '--chains'");
    assertThat(Cli.run("fitt").refusal()).contains("Did you mean 'fit'");
    assertThat(Cli.run("fit", "nmixtur", COUNTS).refusal()).contains("Did you mean 'nmixture'");
    assertThat(Cli.run("fit", "nmixture", COUNTS, "--draw", 5).refusal())
        .contains("Did you mean '--draws'");
    assertThat(Cli.run("fit", "nmixture", COUNTS, "--prior", "detecton=normal(0,1)").refusal())
        .contains("Did you mean 'detection'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --chains      | 0                     | --chains must be a whole number from 1
          --draws       | many                  | 'many'
          --threads     | 0                     | --threads
          --method      | stan                  | collapsed, gibbs, mle, em
          --max-species | 50                    | does not apply to the nmixture model
          --prior       | detection=normal(0,0) | not proper
          --prior       | detection             | NAME=DISTRIBUTION
          --prior       | detection=beta(1,1)   | normal(mean,sd)
          --draws       | 1000000000            | --thin
          """)
  void refusesABadOption(String option, String value, String message) {
    assertThat(Cli.run("fit", "nmixture", COUNTS, option, value).refusal()).contains(message);
  }

  @Test
  void warnsOfARunTooShortToTrust() {
    Cli run =
        Cli.run(
            "fit", "nmixture", COUNTS, "--method", "gibbs", "--warmup", 5, "--draws", 30, "--json");
    assertThat(run.json("converged")).isEqualTo(false);
    assertThat(run.json("warnings").toString()).contains("not converged");
    assertThat(run.err()).contains("warning: ");
  }

  @Test
  void failsWhenTheResultCannotBeWritten() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(new String[] {"--version"}, new PrintWriter(closed), new PrintWriter(err)))
        .isEqualTo(1);
    assertThat(err.toString()).contains("standard output");
  }
}
