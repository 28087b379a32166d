package org.unseen.internal.family.community;

import java.util.Arrays;
import java.util.Objects;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.multispecies.SpeciesLogLikelihood;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/** One species' posterior under a fixed weak prior, which gives chains somewhere to start. */
final class LoneSpecies implements LogDensity {
  private static final double PRIOR_PRECISION = 0.25;

  private final SpeciesLogLikelihood terms;
  private final int detectionFirst;
  private final int size;
  private int species;

  LoneSpecies(CommunityData data, Kernels kernels) {
    terms =
        new SpeciesLogLikelihood(
            data.detections(), data.detections().occupancy(), data.link(), kernels);
    detectionFirst = data.detectionFirst();
    size = data.size();
  }

  /** The log-likelihood alone, and its gradient. */
  double score(int which, double[] point, double[] gradient) {
    double logLikelihood = terms.evaluate(which, point, 0, detectionFirst);
    gradient(gradient);
    return logLikelihood;
  }

  private void gradient(double[] gradient) {
    Arrays.fill(gradient, 0);
    terms.addOccupancyGradient(gradient, 0);
    terms.addDetectionGradient(terms.presence(), gradient, detectionFirst);
  }

  /** The Laplace approximation of a species' likelihood. */
  Surrogate approximate(int which) {
    species = which;
    Newton.Result mode = Newton.maximise(this, new double[size]);
    double[] factor = Newton.dampedFactor(mode.information(), size);
    if (factor == null) {
      return Surrogate.flat(size);
    }
    // The moments that a sample of the approximate posterior would have.
    double[] spread = Cholesky.inverse(factor, size);
    double[] mean = Arrays.copyOf(mode.point(), 2 * size);
    double[] covariance = new double[4 * size * size];
    for (int i = 0; i < size; i++) {
      mean[size + i] = PRIOR_PRECISION * mean[i];
      for (int j = 0; j < size; j++) {
        covariance[2 * i * size + j] = spread[i * size + j];
        covariance[2 * i * size + size + j] =
            PRIOR_PRECISION * spread[i * size + j] - (i == j ? 1 : 0);
      }
    }
    return Objects.requireNonNullElse(Surrogate.regressed(mean, covariance), Surrogate.flat(size));
  }

  @Override
  public int dimension() {
    return size;
  }

  @Override
  public double value(double[] point) {
    double total = terms.evaluate(species, point, 0, detectionFirst);
    for (double coefficient : point) {
      total -= 0.5 * PRIOR_PRECISION * coefficient * coefficient;
    }
    return total;
  }

  @Override
  public double value(double[] point, double[] gradient) {
    double total = value(point);
    gradient(gradient);
    for (int j = 0; j < size; j++) {
      gradient[j] -= PRIOR_PRECISION * point[j];
    }
    return total;
  }
}
