package org.unseen.internal.kernel;

/** The rising factorial, in the order of operations that every back end follows. */
public final class RisingProduct {
  private RisingProduct() {}

  /**
   * The product of (first + j) scale for j from 0 to count - 1. Factors are paired from the two
   * ends, which halves the work: (x + j)(x + count - 1 - j) = x (x + count - 1) + j (count - 1 -
   * j).
   */
  public static double scaled(double first, int count, double scale) {
    double square = scale * scale;
    double pair = first * (first + (count - 1)) * square;
    double product = (count & 1) == 0 ? 1 : (first + (count >> 1)) * scale;
    double step = (count - 2) * square;
    for (int j = count >> 1; j > 0; j--) {
      product *= pair;
      pair += step;
      step -= 2 * square;
    }
    return product;
  }
}
