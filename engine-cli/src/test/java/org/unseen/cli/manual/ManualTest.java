package org.unseen.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.cli.Cli;
import org.unseen.cli.manual.ManualPage.Block;

/** Does what the README and the manual say. The architecture page gives the rules for blocks. */
class ManualTest {
  private static final Path README = Cli.ROOT.resolve("README.md");

  static List<ManualPage> pages() throws IOException {
    List<ManualPage> pages = new ArrayList<>(List.of(ManualPage.read(README)));
    try (Stream<Path> files = Files.list(Cli.ROOT.resolve("docs"))) {
      for (Path file : files.filter(name -> name.toString().endsWith(".md")).sorted().toList()) {
        pages.add(ManualPage.read(file));
      }
    }
    return pages;
  }

  static List<ManualPage> pagesWithJava() throws IOException {
    return pages().stream().filter(page -> !java(page).isEmpty()).toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsRunAndPrintWhatIsQuoted(ManualPage page, @TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder);
    for (Block block : page.blocks()) {
      if (block.language().equals("sh")) {
        shell.run(block.text());
      } else if (block.language().equals("toml") && block.text().contains("\nmodel = ")) {
        Files.writeString(folder.resolve("quoted.toml"), block.text());
        shell.run("unseen simulate quoted.toml --out quoted");
      } else if (block.language().equals("output")) {
        String quote = block.text();
        if (Boolean.getBoolean("unseen.requote")) {
          quote = Quotes.renewed(quote, shell.printed());
          Files.writeString(
              page.file(), Files.readString(page.file()).replace(block.text(), quote));
        }
        assertThat(Quotes.lines(shell.printed()))
            .as("what " + page + " quotes from\n" + shell.printed())
            .containsSubsequence(Quotes.lines(quote));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void javaCompilesAndRuns(ManualPage page, @TempDir Path folder) throws Exception {
    Snippets.run(java(page), folder);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksAndExamplesExist(ManualPage page) throws IOException {
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).as(page + " links to " + link).exists();
      if (parts.length > 1) {
        assertThat(ManualPage.read(target).anchors())
            .as(page + " links to " + link)
            .contains(parts[1]);
      }
    }
    for (String example : page.examples()) {
      assertThat(Cli.ROOT.resolve(example)).as(page + " names " + example).exists();
    }
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    assertThat(ManualPage.read(README).links())
        .containsAll(pages().stream().skip(1).map(page -> "docs/" + page).toList());
  }

  private static List<String> java(ManualPage page) {
    return page.blocks().stream()
        .filter(block -> block.language().equals("java"))
        .map(Block::text)
        .toList();
  }
}
