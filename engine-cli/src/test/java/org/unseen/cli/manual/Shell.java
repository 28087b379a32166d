package org.unseen.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unseen.cli.Cli;
import org.unseen.cli.command.Commands;
import picocli.CommandLine;

/** Runs a reader's unseen commands as if in a folder that holds the examples. */
final class Shell {
  private static final Pattern TOKEN = Pattern.compile("(#.*)|(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern SKIP = Pattern.compile("# (needs|takes) .+");
  private static final Set<String> WRITERS = Set.of("--out", "--study");

  private final Path folder;
  private String printed = "";

  Shell(Path folder) {
    this.folder = folder;
  }

  /** What the last command printed, with paths as the reader would see them. */
  String printed() {
    return printed.replace(folder + File.separator, "").replace(Cli.ROOT + File.separator, "");
  }

  void run(String script) {
    for (String line : script.replace("\\\n", " ").lines().map(String::strip).toList()) {
      if (line.startsWith("unseen ") || line.startsWith("./unseen ")) {
        command(line);
      }
    }
  }

  private void command(String line) {
    List<String> words = new ArrayList<>();
    boolean skipped = false;
    for (Matcher token = TOKEN.matcher(line.substring(line.indexOf(' '))); token.find(); ) {
      if (token.group(1) != null) {
        skipped = SKIP.matcher(token.group()).matches();
      } else {
        assertThat(QUOTED.matcher(token.group()).replaceAll(""))
            .as("what a shell would interpret in: " + line)
            .doesNotContainPattern("^~|[|&;<>()$*]");
        words.add(locate(QUOTED.matcher(token.group()).replaceAll("$1$2"), words));
      }
    }
    if (skipped || words.get(0).equals("compare") || words.contains("--spark")) {
      // Its options must still exist.
      new CommandLine(Commands.tree(words.get(0)))
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(words.toArray(String[]::new));
      printed = "";
    } else {
      Cli result = Cli.run(words.toArray());
      assertThat(result.status()).as(line + "\n" + result.err()).isZero();
      printed = result.out() + result.err();
    }
  }

  /** A JVM cannot change its working folder, so paths are made absolute. */
  private String locate(String word, List<String> before) {
    if (before.isEmpty() || !word.matches("\\w[\\w./-]*")) {
      return word;
    }
    if (word.startsWith("examples/")) {
      return Cli.ROOT.resolve(word).toString();
    }
    Path local = folder.resolve(word);
    String last = before.get(before.size() - 1);
    boolean path = last.startsWith("--") ? WRITERS.contains(last) : Files.exists(local);
    return path ? local.toString() : word;
  }
}
