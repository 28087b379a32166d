package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Scale;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Starts;

class MaximumLikelihoodTest {
  /** Two binomial samples of 20, whose log odds are a and a + weight * b. */
  private static Optimum fit(int first, int second, double weight) {
    LogDensity likelihood =
        new LogDensity() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public double value(double[] point) {
            return value(point, new double[2]);
          }

          @Override
          public double value(double[] point, double[] gradient) {
            double one = point[0];
            double two = point[0] + weight * point[1];
            double residual = second - 20 * Portable.logistic(two);
            gradient[0] = first - 20 * Portable.logistic(one) + residual;
            gradient[1] = weight * residual;
            return first * one
                + second * two
                - 20 * (Portable.softplus(one) + Portable.softplus(two));
          }
        };
    Reporting reporting =
        new Reporting(
            List.of(Parameter.main("p"), Parameter.main("b")),
            List.of(Scale.LOGIT, Scale.IDENTITY),
            (point, values) -> System.arraycopy(point, 0, values, 0, 2));
    return MaximumLikelihood.fit(likelihood, null, Starts.at(new double[2]), reporting, 40);
  }

  @Test
  void matchesTheTextbookLogOddsRatio() {
    Optimum optimum = fit(5, 12, 1);
    assertThat(optimum.warnings()).isEmpty();
    assertThat(optimum.estimates().get(0).estimate()).isCloseTo(0.25, within(1e-6));
    assertThat(optimum.estimates().get(0).se())
        .isCloseTo(Math.sqrt(0.25 * 0.75 / 20), within(1e-6));
    assertThat(optimum.estimates().get(1).estimate()).isCloseTo(Math.log(4.5), within(1e-5));
    assertThat(optimum.estimates().get(1).se())
        .isCloseTo(Math.sqrt(1 / 5.0 + 1 / 15.0 + 1 / 12.0 + 1 / 8.0), within(1e-5));
  }

  @Test
  void onlyTheCoefficientAtInfinityLosesItsEstimate() {
    Optimum optimum = fit(5, 20, 1);
    assertThat(optimum.converged()).isFalse();
    assertThat(optimum.warnings())
        .singleElement()
        .asString()
        .contains("infinite", "estimate of b.");
    assertThat(optimum.estimates().get(0).estimate()).isCloseTo(0.25, within(1e-4));
    assertThat(optimum.estimates().get(1).estimate()).isNaN();
  }

  @Test
  void aCoefficientWithNoEffectMakesTheHessianSingular() {
    Optimum optimum = fit(5, 12, 0);
    assertThat(optimum.warnings()).singleElement().asString().contains("singular");
    assertThat(optimum.estimates().get(1).se()).isNaN();
  }
}
