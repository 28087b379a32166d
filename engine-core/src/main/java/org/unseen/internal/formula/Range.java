package org.unseen.internal.formula;

/** Bounds, perhaps infinite, that a quantity cannot pass. */
public record Range(double least, double most) {
  public static final Range REAL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Range POSITIVE = new Range(0, Double.POSITIVE_INFINITY);
  public static final Range UNIT = new Range(0, 1);

  /** Bounds on a function or an operator, by interval arithmetic. One of x alone ignores y. */
  static Range of(String function, Range x, Range y) {
    return switch (function) {
      case "+", "-", "*", "pmin", "pmax" -> corners(function, x, y);
      case "/" ->
          y.least >= 0 ? corners("*", x, new Range(1 / y.most, 1 / Math.abs(y.least))) : REAL;
      case "^" -> x.least >= 0 ? corners(function, x, y) : REAL;
      case "exp", "plogis", "pnorm", "tanh" -> corners(function, x, y);
      case "sqrt", "log", "log2", "log10" ->
          corners(function, new Range(Math.max(0, x.least), x.most), y);
      default -> REAL;
    };
  }

  /** A corner with no value, such as 0 times infinity, lies between the others. */
  private static Range corners(String function, Range x, Range y) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double value =
          Functions.apply(
              function, corner < 2 ? x.least : x.most, corner % 2 == 0 ? y.least : y.most, 0);
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return least <= most ? new Range(least, most) : REAL;
  }
}
