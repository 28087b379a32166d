package org.unseen.cli.manual;

import java.util.Iterator;
import java.util.List;

/** Compares the output that a page quotes with what a command printed. */
final class Quotes {
  private Quotes() {}

  /** Columns widen to fit a path or a row that is not quoted, so spacing does not count. */
  static List<String> lines(String text) {
    return text.lines().map(Quotes::squeezed).filter(line -> !line.isEmpty()).toList();
  }

  /** The quote with today's figures. A line whose words are no longer printed stays as it is. */
  static String renewed(String quote, String printed) {
    StringBuilder renewed = new StringBuilder();
    Iterator<String> rest = printed.lines().iterator();
    for (String line : quote.lines().toList()) {
      String current = line;
      while (!line.isBlank() && rest.hasNext()) {
        String candidate = rest.next();
        if (words(candidate).equals(words(line))) {
          current = candidate;
          break;
        }
      }
      renewed.append(current).append('\n');
    }
    return renewed.toString();
  }

  private static String words(String line) {
    return squeezed(line.replaceAll("(?<= )-?[\\d.]+(?=[ ,]|$)", ""));
  }

  private static String squeezed(String line) {
    return line.strip().replaceAll(" +", " ");
  }
}
