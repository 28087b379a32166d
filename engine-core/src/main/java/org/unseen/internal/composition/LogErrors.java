package org.unseen.internal.composition;

import org.unseen.internal.composition.distribution.Gamma;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** The distribution of the log of a positive amount, less its linear predictor. */
enum LogErrors {
  NORMAL {
    @Override
    double cdf(double error, double dispersion) {
      return Special.normalCdf(error / Math.sqrt(dispersion));
    }

    @Override
    double quantile(double probability, double dispersion) {
      return Math.sqrt(dispersion) * Special.normalQuantile(probability);
    }

    @Override
    double mean(double predictor, double dispersion) {
      return Portable.exp(predictor + dispersion / 2);
    }

    @Override
    double squaredVariation(double dispersion) {
      return Portable.expm1(dispersion);
    }
  },

  GAMMA {
    @Override
    double cdf(double error, double dispersion) {
      return Gamma.cdf(error - Portable.log(dispersion), 1 / dispersion);
    }

    @Override
    double quantile(double probability, double dispersion) {
      return Gamma.logQuantile(probability, 1 / dispersion) + Portable.log(dispersion);
    }

    @Override
    double mean(double predictor, double dispersion) {
      return Portable.exp(predictor);
    }

    @Override
    double squaredVariation(double dispersion) {
      return dispersion;
    }
  };

  abstract double cdf(double error, double dispersion);

  abstract double quantile(double probability, double dispersion);

  /** The mean of the amount itself. */
  abstract double mean(double predictor, double dispersion);

  /** The amount's variance over the square of its mean. */
  abstract double squaredVariation(double dispersion);
}
