package org.unseen.internal.sampler;

import static org.unseen.internal.sampler.Points.COUNT;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;

/** Fits a {@link Sieve} to the pilot's points by weighted least squares. */
final class SieveFit {
  private static final int POINTS_PER_TERM = 6;

  /** Fitting costs about as much as one iteration for each so many squared terms. */
  private static final int SQUARED_TERMS_PER_ITERATION = 8;

  private static final double RIDGE = 1e-6;

  /** A point where w is far below this says nothing that matters. */
  private static final double LEAST_RATIO = 1e-6;

  private static final double[] CEILINGS = {1.2, 1.4, 1.7, 2, 2.5, 3};

  /** The posterior mass that may lie above the ceiling, where the sieve cannot help. */
  private static final double TOLERABLE_EXCESS = 0.015;

  private final PilotSample sample;
  private final Proposal proposal;
  private final Scratch scratch;
  private final double[] logDensity = new double[COUNT];
  private final double[] ratios = new double[COUNT];

  SieveFit(PilotSample sample, Proposal proposal, Scratch scratch) {
    this.sample = sample;
    this.proposal = proposal;
    this.scratch = scratch;
  }

  /** Null if the sample is too small to fit one, or the run too short to repay it. */
  @Nullable Sieve forRunOf(double iterations, BatchCovariance posterior) {
    for (boolean cubic : new boolean[] {true, false}) {
      Polynomial polynomial = new Polynomial(proposal.origin().length, cubic);
      double terms = polynomial.terms();
      if (POINTS_PER_TERM * terms <= sample.effectiveSize()
          && terms * terms <= SQUARED_TERMS_PER_ITERATION * iterations) {
        Ellipsoid standard = new Ellipsoid(posterior.mean(), posterior.covariance());
        double[] coefficients = regress(standard, polynomial);
        return coefficients == null
            ? null
            : bounded(new Sieve(standard, polynomial, coefficients, 0, 0));
      }
    }
    return null;
  }

  /** Each point's row holds the terms, the proposal's log density, and log w. */
  private double @Nullable [] regress(Ellipsoid standard, Polynomial polynomial) {
    int size = polynomial.terms() + 1;
    double[][] rows = new double[COUNT][LaneSums.padded(size + 1)];
    double[][] products = new double[size + 1][rows[0].length];
    List<PilotSample.Batch> batches = sample.batches();
    int first = Math.max(0, batches.size() - Math.max(4, POINTS_PER_TERM * size / COUNT + 1));
    // The density's level depends on the parameters' units, and the constant term can carry it.
    double level = -0.5 * (standard.logDeterminant() + 3.0 * polynomial.dimension());
    for (PilotSample.Batch batch : batches.subList(first, batches.size())) {
      proposal.logDensity(batch.points(), logDensity, scratch);
      sample.ratios(batch, logDensity, ratios);
      standard.toStandard(scratch.vectors(), batch.points(), scratch.points());
      for (int i = 0; i < COUNT; i++) {
        polynomial.termsAt(scratch.points(), i, rows[i]);
        rows[i][size - 1] = logDensity[i] - level;
        rows[i][size] = Portable.log(Math.max(LEAST_RATIO, ratios[i]));
        ratios[i] = Math.min(1, ratios[i]);
      }
      addProducts(rows, ratios, products);
    }
    double[] normal = new double[size * size];
    for (int j = 0; j < size; j++) {
      System.arraycopy(products[j], 0, normal, j * size, j + 1);
      normal[j * size + j] *= 1 + RIDGE;
    }
    if (!Cholesky.factor(normal, size)) {
      return null;
    }
    double[] coefficients = Arrays.copyOf(products[size], size);
    Cholesky.solve(normal, size, coefficients);
    coefficients[0] -= level * coefficients[size - 1];
    return coefficients;
  }

  /** Adds the rows' weighted outer products to a lower triangle. */
  private void addProducts(double[][] rows, double[] weights, double[][] products) {
    double[] multipliers = scratch.first();
    for (int j = 0; j < products.length; j++) {
      for (int i = 0; i < COUNT; i++) {
        multipliers[i] = weights[i] * rows[i][j];
      }
      scratch
          .vectors()
          .linearPredictor(rows, multipliers, 0, products[j], products[j], LaneSums.padded(j + 1));
    }
  }

  /** Gives a sieve the lowest ceiling that serves, since each draw that it stops costs time. */
  private Sieve bounded(Sieve unbounded) {
    VectorKernels vectors = scratch.vectors();
    double[] excess = new double[CEILINGS.length];
    double[] passed = new double[CEILINGS.length];
    for (PilotSample.Batch batch : sample.batches()) {
      proposal.logDensity(batch.points(), logDensity, scratch);
      unbounded.predict(batch.points(), logDensity, ratios, scratch);
      vectors.exp(ratios, ratios, COUNT);
      double[] proposed = logDensity;
      vectors.subtract(logDensity, batch.logProposalSums(), proposed, COUNT);
      vectors.exp(proposed, proposed, COUNT);
      for (int c = 0; c < CEILINGS.length; c++) {
        for (int i = 0; i < COUNT; i++) {
          excess[c] += batch.weights()[i] * Math.max(0, 1 - CEILINGS[c] / ratios[i]);
          passed[c] += proposed[i] * Math.min(CEILINGS[c], ratios[i]);
        }
      }
    }
    int c = 0;
    while (c + 1 < CEILINGS.length && excess[c] > TOLERABLE_EXCESS) {
      c++;
    }
    return new Sieve(
        unbounded.standard(),
        unbounded.polynomial(),
        unbounded.coefficients(),
        Portable.log(CEILINGS[c]),
        Portable.log(passed[c] / CEILINGS[c] / sample.roundSize()));
  }
}
