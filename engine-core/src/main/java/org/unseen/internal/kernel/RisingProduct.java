package org.unseen.internal.kernel;

/**
 * The product of (x + j) h for j from 0 to count - 1, where the scale h keeps it in range.
 *
 * <p>Factors paired from the two ends make (x + j)(x + count - 1 - j) = y + j (count - 1 - j), for
 * y = x (x + count - 1). So the product is a polynomial in y of half the degree, with no negative
 * coefficient, and Horner's rule takes one multiply-add for two factors.
 */
public final class RisingProduct {
  private final int count;
  private final double[] unscaled;
  private final double[] coefficients;
  private double scale;

  /** A product of up to 160 factors. It has no scale until {@link #rescale} gives it one. */
  public RisingProduct(int count) {
    this.count = count;
    unscaled = new double[count / 2 + 1];
    coefficients = new double[unscaled.length];
    unscaled[0] = 1;
    for (int j = 0; j < count / 2; j++) {
      for (int i = j + 1; i > 0; i--) {
        unscaled[i] += unscaled[i - 1] * (j * (count - 1 - j));
      }
    }
  }

  public void rescale(double newScale) {
    scale = newScale;
    double power = 1;
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = unscaled[i] * power * power;
      power *= scale;
    }
  }

  public int count() {
    return count;
  }

  public double scale() {
    return scale;
  }

  /** The polynomial in y h^2, highest power first. The array is shared: do not change it. */
  public double[] coefficients() {
    return coefficients;
  }

  /** The product for x = {@code first}, in the order of operations that every back end follows. */
  public double from(double first) {
    double y = first * (first + (count - 1)) * (scale * scale);
    double product = 1;
    for (int i = 1; i < coefficients.length; i++) {
      product = Math.fma(product, y, coefficients[i]);
    }
    return (count & 1) == 0 ? product : product * ((first + (count >> 1)) * scale);
  }
}
