package org.unseen.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of Markdown. */
record ManualPage(Path file, String text) {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?<![\\w/])examples/[\\w/-]+(?:\\.\\w+)?");

  /** A fenced block of code. */
  record Block(String language, String text) {}

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(file, Files.readString(file));
  }

  List<Block> blocks() {
    return FENCED.matcher(text).results().map(m -> new Block(m.group(1), m.group(2))).toList();
  }

  /** The targets of the links that stay within the repository. */
  List<String> links() {
    return LINK.matcher(prose().replaceAll("`[^`\\n]*`", ""))
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.contains("://"))
        .toList();
  }

  /** The anchors of the headings, as GitHub makes them. */
  List<String> anchors() {
    List<String> anchors = new ArrayList<>();
    for (Matcher heading = HEADING.matcher(prose()); heading.find(); ) {
      String words = heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", "");
      anchors.add(words.replace(' ', '-'));
    }
    return anchors;
  }

  /** The example files that are named anywhere on the page. */
  List<String> examples() {
    return EXAMPLE.matcher(text).results().map(name -> name.group()).toList();
  }

  private String prose() {
    return FENCED.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
