package org.unseen.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Arithmetic in single precision, with one point in each lane and the data broadcast. Every array
 * has {@link #LANES} elements, and nothing is summed across lanes. An output is never an input
 * unless a method says that it is added to or multiplied. A draw that cannot be made is NaN.
 */
public interface BatchKernels {
  int LANES = 512;

  /** Lanes this far apart make an antithetic pair. */
  int HALF = LANES / 2;

  /** How far from its centre a linear predictor may be, for its exponential to hold. */
  double REACH = 14;

  /** A row's weights are its columns' values times this. */
  double WEIGHT = 0.125;

  // The exponential of the weighted sum r is squared three times. It is the Padé approximant
  // 1 + odd / (even - odd / 2), with odd = r + r^3 / 42 and even = 1 + 3 r^2 / 28 + r^4 / 1680.
  float PADE2 = 3f / 28;
  float PADE3 = 1f / 42;
  float PADE4 = 1f / 1680;

  // Taylor's series, for expm1.
  float EXP2 = 1f / 2;
  float EXP3 = 1f / 6;
  float EXP4 = 1f / 24;
  float EXP5 = 1f / 120;
  float EXP6 = 1f / 720;
  float EXP7 = 1f / 5040;
  float EXP8 = 1f / 40320;

  // A 32nd of the log odds of a probit x is x P(x^2) / Q(x^2). This minimax fit is out by 8e-7 in
  // the log odds up to |x| = 4, and by 3e-4 up to 9.
  float PROBIT_P0 = (float) (1.59576687 / 32);
  float PROBIT_P1 = (float) (0.237017385 / 32);
  float PROBIT_P2 = (float) (0.0209058087 / 32);
  float PROBIT_P3 = (float) (0.000730489404 / 32);
  float PROBIT_P4 = (float) (3.89833814e-6 / 32);
  float PROBIT_Q1 = (float) 0.102983729;
  float PROBIT_Q2 = (float) 0.00846226521;
  float PROBIT_Q3 = (float) 0.00014024675;
  float PROBIT_Q4 = (float) 1.83282131e-7;

  /** Adding this and taking it away again rounds to a whole number. */
  float ROUNDER = 0x1.8p23f;

  /** A product with a lower exponent field than this may have lost digits on the way. */
  int LEAST_EXPONENT = 24;

  /**
   * One row of a design.
   *
   * @param first the place of its first coefficient
   * @param weights an even number of them, and not none
   * @param centre at the central point, the exponential of its linear predictor, or a probit itself
   */
  record CentredRow(int first, float[] weights, float centre) {}

  /**
   * A series in which term k is its share times the product, over j below k, of (start + j step)
   * times scale j. Without a step, the scales are equal.
   */
  record ScaledTerms(float[] shares, float[] scales) {}

  /**
   * The exponential of a row's linear predictor.
   *
   * @param shifts each coefficient less its central value, with a column for each weight
   */
  void exponential(float[][] shifts, CentredRow row, float[] out);

  /** The odds of the event whose probit is a row's linear predictor. */
  void probitOdds(float[][] shifts, CentredRow row, float[] out);

  /** out = x y + z. */
  void multiplyAdd(float[] x, float[] y, float[] z, float[] out);

  /** out = x / (y z + w). */
  void quotient(float[] x, float[] y, float[] z, float[] w, float[] out);

  /** The odds of at least one of two independent events, from the odds of each. */
  void either(float[] x, float[] y, float[] out);

  /** out = x times the first choice where the state is 1, and times the second where it is 0. */
  void choose(float[] states, float[] x, float[] first, float[] second, float[] out);

  /** out = e^x - 1, for x from 0 up. Above 16, it falls short. */
  void expm1(float[] x, float[] out);

  /** out = log(1 + x), for x from 0 up. Above 10,000, it falls short. */
  void log1p(float[] x, float[] out);

  /** product *= a x + b. */
  void multiplyBy(float[] x, float a, float b, float[] product);

  /** sums += times (x y - centre). */
  void addProduct(float[] x, float[] y, float centre, float times, float[] sums);

  /** The sum of a series. */
  void series(ScaledTerms terms, float[] start, float @Nullable [] step, float[] out);

  /** Draws events with these odds, as 0 or 1, and adds them to the counts. */
  void drawEvent(float[] odds, float[] uniforms, float[] states, float[] counts);

  /**
   * Adds to each count the number of a term of a series, drawn in proportion to its size. The
   * uniforms and the spare are spoiled.
   */
  void drawTerm(
      ScaledTerms terms,
      float[] start,
      float @Nullable [] step,
      float[] sums,
      float[] uniforms,
      float[] counts,
      float[] spare);

  /**
   * One step in drawing a count by inversion. It takes the mass of k from what is left of each
   * uniform, counts 1 where something is still left, and multiplies the mass by (first + k rise) /
   * (k + 1).
   */
  void passCount(int k, float[] first, float[] rise, float[] masses, float[] rest, float[] counts);

  /** Moves each product's power of 2 to its exponent. One that is out of range becomes NaN. */
  void rebase(float[] product, int[] exponents);

  /** Uniform variates, two from each number of the {@link Counter}, and then 1 less each. */
  void mirroredUniforms(long key, float[] out);
}
