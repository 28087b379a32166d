package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.sitewise.BlockedGroups;

/**
 * Gives one part of a program for JAGS or Stan its random intercepts: the rows' levels become data,
 * and every product of the part's design and its coefficients gains their effects.
 */
final class PeerGroups {
  private final String part;
  private final int terms;

  /**
   * As {@code [matrix][term][row]}, each row's place in the part's penalised coefficients, from 1.
   */
  private final double[][][] levels;

  /** As {@code [row][matrix]}, -1 where the design was negated, and otherwise 1. */
  private final double[][] signs;

  /** Takes the columns of levels out of the part's design, whose effects follow so many curves. */
  PeerGroups(List<BlockedGroups> groups, int curves, DumpData data) {
    part = groups.get(0).part().key();
    terms = groups.size();
    levels = data.takeColumns("X_" + part, terms);
    signs = new double[levels[0][0].length][levels.length];
    for (int matrix = 0; matrix < levels.length; matrix++) {
      for (int term = 0; term < terms; term++) {
        int before = curves + groups.get(term).places().first() - groups.get(0).places().first();
        double[] own = levels[matrix][term];
        for (int row = 0; row < own.length; row++) {
          signs[row][matrix] = own[row] < 0 ? -1 : 1;
          own[row] = before + Math.max(1, Math.abs(own[row]));
        }
      }
    }
  }

  /** Adds the levels to the data, and returns the code with the effects. */
  String addTo(String code, DumpData data, Peer peer) {
    if (peer == Peer.JAGS) {
      if (Pattern.compile("X_" + part + "\\[\\w+, ]").matcher(code).find()) {
        data.put("level_" + part, levels[0]);
      } else {
        data.put("level_" + part, levels);
      }
      return rewrite(
          code,
          "inprod\\(X_PART\\[([\\w, ]+), ], c_PART\\)",
          product ->
              product.group() + " + " + sum("u_PART[level_PART[" + product.group(1) + ", TERM]]"));
    }
    double[][][] byRow = new double[levels.length][signs.length][terms];
    for (int matrix = 0; matrix < levels.length; matrix++) {
      for (int i = 0; i < signs.length * terms; i++) {
        byRow[matrix][i / terms][i % terms] = levels[matrix][i % terms][i / terms];
      }
    }
    data.put("M_" + part, levels.length)
        .put("G_" + part, terms)
        .put("rows_" + part, signs.length)
        .put("level_" + part, byRow)
        .put("sign_" + part, signs);
    return rewrite(
        code,
        "(?:block\\()?X_PART(?:\\[(\\w+)])?(?:, 1, 1, (\\w+), C_PART\\))? \\* (-?)c_PART\\b",
        this::inStan);
  }

  private String inStan(MatchResult product) {
    String matrix = Objects.requireNonNullElse(product.group(1), "1");
    String rows = product.group(2) == null ? "" : ", 1:" + product.group(2);
    String effects = "(" + sum("u_PART[level_PART[" + matrix + ", TERM" + rows + "]]") + ")";
    boolean signed =
        Arrays.stream(signs).flatMapToDouble(Arrays::stream).anyMatch(sign -> sign < 0);
    String sign = signed ? "sign_" + part + "[" + matrix + rows + "] .* " : "";
    return "("
        + product.group()
        + (product.group(3).isEmpty() ? " + " : " - ")
        + sign
        + effects
        + ")";
  }

  private String sum(String effect) {
    return IntStream.rangeClosed(1, terms)
        .mapToObj(term -> effect.replace("PART", part).replace("TERM", Integer.toString(term)))
        .collect(Collectors.joining(" + "));
  }

  /** A use of the coefficients in another form would lack the effects, so it stops the export. */
  private String rewrite(String code, String product, Function<MatchResult, String> replacement) {
    Pattern pattern = Pattern.compile(product.replace("PART", part));
    if (Pattern.compile("(\\* -?|, )c_" + part + "\\b")
        .matcher(pattern.matcher(code).replaceAll(""))
        .find()) {
      throw new IllegalStateException(
          "The program uses c_" + part + " in a way that takes no effects");
    }
    return pattern.matcher(code).replaceAll(replacement);
  }
}
