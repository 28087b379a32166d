package org.unseen.cli.io;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Limits;

/**
 * Splits text into rows and cells as RFC 4180 does, with any line ends. As a separator, a space
 * stands for any run of spaces and tabs.
 */
final class Splitter implements Line.Source {
  private final String text;
  private final char separator;
  private int at;
  private int line = 1;
  private int unclosedAt;

  Splitter(String text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  /** The line of a quote that was never closed, at which the rows ended early; 0 if none. */
  int unclosedAt() {
    return unclosedAt;
  }

  @Override
  public @Nullable Line next() {
    while (at < text.length()) {
      Line row = new Line(line, new ArrayList<>());
      do {
        row.cells().add(CsvFiles.unmarked(Line.tidy(cell())));
      } while (passSeparator() && row.width() <= Limits.COLUMNS);
      at += text.startsWith("\r\n", at) ? 2 : 1;
      line++;
      if (row.filled() > 0 && unclosedAt == 0) {
        return row;
      }
    }
    return null;
  }

  private String cell() {
    skipPadding();
    String quoted = at < text.length() && text.charAt(at) == '"' ? quoted() : "";
    int start = at;
    while (!atLineEnd() && !isSeparator(text.charAt(at))) {
      at++;
    }
    return quoted.isEmpty() ? text.substring(start, at) : quoted + text.substring(start, at);
  }

  private String quoted() {
    StringBuilder cell = new StringBuilder();
    int opened = line;
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' && !text.startsWith("\"", ++at)) {
        // A stray quote that pairs with the opening of a later cell would swallow the rows between.
        if (line == opened
            || atLineEnd()
            || isSeparator(text.charAt(at))
            || text.charAt(at) == ' ') {
          return cell.toString();
        }
        break;
      }
      line += c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1)) ? 1 : 0;
      cell.append(c);
    }
    unclosedAt = opened;
    at = text.length();
    return "";
  }

  private boolean passSeparator() {
    if (separator == ' ') {
      skipPadding();
      return !atLineEnd();
    }
    boolean found = !atLineEnd();
    at += found ? 1 : 0;
    return found;
  }

  private void skipPadding() {
    while (at < text.length()
        && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
  }

  private boolean isSeparator(char c) {
    return c == separator || (separator == ' ' && c == '\t');
  }

  private boolean atLineEnd() {
    return at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }
}
