package org.unseen.cli.html;

import java.util.ArrayDeque;
import java.util.Deque;
import org.unseen.internal.text.Numbers;

/** Writes nested elements. Every text and attribute value passes through one escape. */
final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element, whose attributes are given as names and values in turn. */
  Markup open(String tag, Object... attributes) {
    start(tag, attributes);
    out.append('>');
    open.push(tag);
    return this;
  }

  /** Closes the innermost open element. */
  Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  Markup empty(String tag, Object... attributes) {
    start(tag, attributes);
    out.append("/>");
    return this;
  }

  Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\n', '\t' -> out.append(c);
        default -> out.append(c < ' ' ? ' ' : c);
      }
    }
    return this;
  }

  Markup line() {
    out.append('\n');
    return this;
  }

  /** Appends markup whose elements are all closed. */
  Markup append(Markup other) {
    out.append(other.out);
    return this;
  }

  /** A coordinate to a tenth of a pixel. */
  static String pixels(double value) {
    return Numbers.exact(Math.rint(value * 10) / 10);
  }

  private void start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      out.append(' ').append(attributes[i]).append("=\"");
      text(value instanceof Double number ? pixels(number) : value.toString());
      out.append('"');
    }
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
