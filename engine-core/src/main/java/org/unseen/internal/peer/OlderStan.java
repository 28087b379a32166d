package org.unseen.internal.peer;

import java.util.regex.Pattern;

/**
 * Rewrites a program for the versions of Stan that rstan is often found with. It relies on two
 * habits of our programs: one declaration to a statement, and {@code fma} only of three vectors or
 * matrices.
 */
public final class OlderStan {
  private static final String FMA = "fma(";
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

  /** For Stan 2.21, which also puts an array's size after its name. */
  public static String withOldArrays(String code) {
    String arguments = ARGUMENT.matcher(withoutFma(code)).replaceAll("$1[]");
    return DECLARATION.matcher(arguments).replaceAll("$2[$1]");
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
