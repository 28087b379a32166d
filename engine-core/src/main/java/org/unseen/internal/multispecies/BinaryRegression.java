package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * The Gibbs sampler's update of one set of coefficients, given binary outcomes and a normal prior.
 * For the probit link it is an exact draw through truncated normal variables (Albert and Chib
 * 1993), and for the logit a few steps of random-walk Metropolis. A workspace for one chain.
 */
public final class BinaryRegression {
  private static final double BEST_STEP = 2.38;

  private final KernelDesign[] slots;
  private final Link link;
  private final Kernels kernels;
  private final int size;
  private final double[][] outcomes;
  private final double[] linear;
  private final double[] logs;
  private final double[] scores;
  private final double[] cross;
  private final double[] factor;
  private final double[] current;
  private final double[] proposed;

  /** A regression on the rows of all these slots, of which the first is the longest. */
  public BinaryRegression(KernelDesign[] slots, Link link, Kernels kernels) {
    this.slots = slots;
    this.link = link;
    this.kernels = kernels;
    size = slots[0].columns().length;
    outcomes = new double[slots.length][];
    Arrays.setAll(outcomes, slot -> new double[slots[slot].length()]);
    linear = new double[slots[0].length()];
    logs = new double[linear.length];
    scores = new double[linear.length];
    cross = new double[size * size];
    factor = new double[size * size];
    current = new double[size];
    proposed = new double[size];
  }

  /** Takes presences, which are 0 or 1, as the outcomes of the only slot. */
  public void observePresence(double[] states) {
    kernels.vectors().affine(2, states, -1, outcomes[0], outcomes[0].length);
  }

  /** Takes a species' outcomes at the sites where it is present. */
  public void observeVisits(double[][] all, double[] states) {
    for (int slot = 0; slot < slots.length; slot++) {
      kernels.vectors().multiply(all[slot], states, outcomes[slot], outcomes[slot].length);
    }
  }

  /**
   * Updates the coefficients that start at {@code first}.
   *
   * @param precision the prior's, row after row
   * @param shift the prior's precision times its mean
   */
  public void update(
      double[] precision, double[] shift, double[] coefficients, int first, Rng rng) {
    System.arraycopy(coefficients, first, current, 0, size);
    if (factorPrecision(precision, link == Link.PROBIT ? 1 : pooledVariance())) {
      if (link == Link.PROBIT) {
        drawThroughLatents(shift, rng);
      } else {
        walk(precision, shift, rng);
      }
      System.arraycopy(current, 0, coefficients, first, size);
    }
  }

  /**
   * p (1 - p) at the share of successes. It does not involve the coefficients, so steps are
   * symmetric.
   */
  private double pooledVariance() {
    double trials = 1;
    double balance = 0;
    for (double[] slot : outcomes) {
      for (double outcome : slot) {
        trials += Math.abs(outcome);
        balance += outcome;
      }
    }
    return 0.25 * (1 - balance * balance / (trials * trials));
  }

  private boolean factorPrecision(double[] prior, double weight) {
    System.arraycopy(prior, 0, factor, 0, factor.length);
    for (int slot = 0; slot < slots.length; slot++) {
      for (int i = 0; i < outcomes[slot].length; i++) {
        scores[i] = Math.abs(outcomes[slot][i]);
      }
      kernels.vectors().crossProduct(slots[slot].columns(), scores, cross, outcomes[slot].length);
      kernels.vectors().axpy(weight, cross, factor, factor.length);
    }
    return Cholesky.factor(factor, size);
  }

  private void drawThroughLatents(double[] shift, Rng rng) {
    System.arraycopy(shift, 0, proposed, 0, size);
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot].predict(kernels.vectors(), current, 0, linear);
      double[] offset = slots[slot].offset();
      for (int i = 0; i < outcomes[slot].length; i++) {
        double side = outcomes[slot][i] < 0 ? -1 : 1;
        int trials = (int) Math.abs(outcomes[slot][i]);
        scores[i] = trials * (offset == null ? linear[i] : linear[i] - offset[i]);
        for (int trial = 0; trial < trials; trial++) {
          scores[i] += side * Variates.normalAbove(rng, -side * linear[i]);
        }
      }
      slots[slot].addGradient(kernels.vectors(), scores, proposed, 0);
    }
    Cholesky.solveLower(factor, size, proposed);
    for (int j = 0; j < size; j++) {
      current[j] = proposed[j] + rng.normal();
    }
    Cholesky.solveUpper(factor, size, current);
  }

  private void walk(double[] precision, double[] shift, Rng rng) {
    double density = logDensity(current, precision, shift);
    for (int step = 0; step <= size; step++) {
      for (int j = 0; j < size; j++) {
        proposed[j] = rng.normal() * BEST_STEP / Math.sqrt(size);
      }
      Cholesky.solveUpper(factor, size, proposed);
      kernels.vectors().add(proposed, current, proposed, size);
      double next = logDensity(proposed, precision, shift);
      if (next - density > -rng.exponential()) {
        density = next;
        System.arraycopy(proposed, 0, current, 0, size);
      }
    }
  }

  private double logDensity(double[] point, double[] precision, double[] shift) {
    double total = 0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        total -= 0.5 * point[j] * precision[j * size + k] * point[k];
      }
      total += shift[j] * point[j];
    }
    for (int slot = 0; slot < slots.length; slot++) {
      int n = outcomes[slot].length;
      slots[slot].predict(kernels.vectors(), point, 0, linear);
      kernels.multispecies().outcomeTerms(link, linear, outcomes[slot], logs, scores, n);
      total += kernels.vectors().sum(logs, n);
    }
    return total;
  }
}
