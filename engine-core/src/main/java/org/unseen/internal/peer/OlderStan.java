package org.unseen.internal.peer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/**
 * Rewrites a program for the versions of Stan that rstan is often found with. It relies on the
 * habits of our programs: one declaration to a line, braces at the ends of lines, and {@code fma}
 * only of three vectors or matrices.
 */
public final class OlderStan {
  private static final String FMA = "fma(";
  private static final Pattern TYPE = Pattern.compile("(int|real|vector|row_vector|matrix)\\b");
  private static final Pattern ARGUMENT = Pattern.compile("array\\[] (\\w+)");
  private static final Pattern DECLARATION =
      Pattern.compile("array\\[((?:[^\\[\\]]|\\[[^]]*])+)] (\\w+(?:<[^>]*>)?(?:\\[[^]]*])? \\w+)");

  private OlderStan() {}

  /** For Stan 2.26, whose {@code fma} takes only numbers. */
  public static String withoutFma(String code) {
    StringBuilder text = new StringBuilder(code);
    for (int at = text.lastIndexOf(FMA); at >= 0; at = text.lastIndexOf(FMA, at)) {
      int first = at + FMA.length();
      int second = endOfArgument(text, first);
      int third = endOfArgument(text, second + 1);
      int end = endOfArgument(text, third + 1);
      String product = factor(text, first, second) + " .* " + factor(text, second + 1, third);
      text.replace(at, end, "(" + product + " + " + text.substring(third + 1, end).strip());
    }
    return text.toString();
  }

  /** For Stan 2.21, which also wants an array's size after its name, and declarations first. */
  public static String inOldSyntax(String code) {
    String arguments = ARGUMENT.matcher(withoutFma(code)).replaceAll("$1[]");
    return declaringFirst(DECLARATION.matcher(arguments).replaceAll("$2[$1]"));
  }

  /** Opens a block wherever a declaration follows a statement, and closes it with the outer one. */
  private static String declaringFirst(String code) {
    StringBuilder text = new StringBuilder();
    Deque<Integer> outer = new ArrayDeque<>();
    int opened = 0;
    boolean stated = false;
    boolean continued = false;
    for (String line : code.lines().toList()) {
      String bare = line.replaceFirst("//.*", "").strip();
      if (bare.startsWith("}")) {
        text.append("  }\n".repeat(opened));
        opened = outer.pop();
        stated = true;
      } else if (!bare.isEmpty() && !continued) {
        boolean declares = TYPE.matcher(bare).lookingAt() && !bare.endsWith("{");
        if (declares && stated) {
          text.append("  {\n");
          opened++;
        }
        stated = !declares;
      }
      if (bare.endsWith("{")) {
        outer.push(opened);
        opened = 0;
        stated = false;
      }
      continued = bare.isEmpty() ? continued : ";{}".indexOf(bare.charAt(bare.length() - 1)) < 0;
      text.append(line).append('\n');
    }
    return text.toString();
  }

  private static String factor(StringBuilder text, int from, int to) {
    String factor = text.substring(from, to).strip();
    return factor.contains(" ") ? "(" + factor + ")" : factor;
  }

  private static int endOfArgument(StringBuilder text, int from) {
    int depth = 0;
    int at = from;
    for (; depth > 0 || ",)".indexOf(text.charAt(at)) < 0; at++) {
      depth += "([".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      depth -= ")]".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
    }
    return at;
  }
}
