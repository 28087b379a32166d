package org.unseen.cli.output;

import java.util.HexFormat;
import java.util.Map;

/** Pieces of a TOML file that is meant to be edited by hand. Values come already written. */
final class Toml {
  private Toml() {}

  /** A table under its heading, or nothing if it is empty. */
  static String table(String heading, Map<String, String> values) {
    return values.isEmpty() ? "" : "\n" + heading + "\n" + pairs(values);
  }

  static String pairs(Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    values.forEach(
        (key, value) ->
            text.append(key.matches("[\\w-]+") ? key : quoted(key))
                .append(" = ")
                .append(value)
                .append('\n'));
    return text.toString();
  }

  static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (Character.isISOControl(c)) {
        quoted.append('\\').append('u').append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
