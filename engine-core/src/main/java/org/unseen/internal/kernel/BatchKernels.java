package org.unseen.internal.kernel;

/**
 * A likelihood's terms in single precision, with one point in each lane and the data broadcast.
 * Every array has {@link #LANES} elements, nothing is summed across lanes, and each factor is
 * scaled to be 1 at a central point. Odds stand for probabilities throughout.
 */
public interface BatchKernels {
  int LANES = 512;

  /** Lanes this far apart make an antithetic pair. */
  int HALF = LANES / 2;

  /** How far from its centre a linear predictor may be, for its exponential to hold. */
  double REACH = 14;

  /** A row's weights are its columns' values times this. */
  double WEIGHT = 0.125;

  // The exponential of the weighted sum is a Taylor polynomial, which is squared three times.
  float EXP2 = 1f / 2;
  float EXP3 = 1f / 6;
  float EXP4 = 1f / 24;
  float EXP5 = 1f / 120;
  float EXP6 = 1f / 720;
  float EXP7 = 1f / 5040;
  float EXP8 = 1f / 40320;

  /** A product with a lower exponent field than this may have lost digits on the way. */
  int LEAST_EXPONENT = 24;

  /**
   * One row of a design.
   *
   * @param weights an even number of them
   * @param centre the exponential of its linear predictor at the central point
   * @param times how many equal rows it stands for
   */
  record CentredRow(float[] weights, float centre, int times) {}

  /**
   * Finds the odds that at least one of some events happens: that which has the odds {@code from},
   * and those of a row. With 0 for the first and one time, that is the row's exponential.
   *
   * @param shifts each coefficient less its central value, with a column for each weight
   * @param spare spoiled
   */
  void addOdds(float[][] shifts, CentredRow row, float[] from, float[] out, float[] spare);

  /**
   * Multiplies a product by the chance of an occupancy site's data, less the terms that are linear
   * on the log scale: 1 / ((1 + odds)(1 + any)), times 1 + any + odds if nothing was seen.
   *
   * @param any the odds of a detection on some visit
   * @param unseen 1 if nothing was seen, and otherwise 0
   */
  void occupancy(float[] odds, float[] any, float unseen, float scale, float[] product);

  /** Adds 1 to each count if a site where nothing was seen is drawn to be occupied. */
  void drawPresence(float[] odds, float[] any, float[] uniforms, float[] counts);

  /**
   * What {@link #thin} writes.
   *
   * @param ratios the mean number of a site's animals that are never seen, times a scale
   * @param missed the sum of those means over the sites
   * @param seen the sum of the mean numbers seen, each less its central value
   */
  record Thinned(float[] ratios, float[] missed, float[] seen) {}

  /** Splits the mean abundance of so many equal sites into the animals seen and those missed. */
  void thin(float[] means, float[] any, float sites, float scale, float central, Thinned out);

  /** Sets sums to the polynomial in x that has these coefficients, the constant first. */
  void polynomial(float[] coefficients, float[] x, float[] sums);

  /** product *= factors x^power. The spare is spoiled. */
  void multiplyByPower(float[] factors, float[] x, int power, float[] product, float[] spare);

  /**
   * Adds to each count the power of a term of the polynomial, drawn in proportion to its size. The
   * uniforms and the spare are spoiled.
   */
  void drawTerm(
      float[] coefficients,
      float[] x,
      float[] sums,
      float[] uniforms,
      float[] counts,
      float[] spare);

  /** Moves each product's power of 2 to its exponent. One that is out of range becomes NaN. */
  void rebase(float[] product, int[] exponents);

  /** Uniform variates, two from each number of the {@link Counter}, and then 1 less each. */
  void mirroredUniforms(long key, float[] out);
}
