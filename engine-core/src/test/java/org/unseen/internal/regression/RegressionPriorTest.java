package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.data.Frame;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.random.Rng;

class RegressionPriorTest {
  private static final int[] ROWS = IntStream.range(0, 24).toArray();
  private static final Frame FRAME =
      Frame.builder("sites", ROWS.length)
          .add("x", Arrays.stream(ROWS).mapToDouble(i -> 1990 + i * 7 % 11 + i / 10.0).toArray())
          .add("z", Arrays.stream(ROWS).mapToDouble(i -> i * 5 % 7).toArray())
          .add("f", Arrays.stream(ROWS).mapToObj(i -> "L" + i * i % 5).toArray(String[]::new))
          .build();
  private static final Map<String, Prior> ON_Z = Map.of("occupancy_z", Prior.normal(0.3, 0.5));

  private static RegressionPart part(String formula, Map<String, Prior> given) {
    return new RegressionPart(
        Part.OCCUPANCY,
        "",
        Designs.build(Formula.parse(formula), FRAME),
        new Priors(given),
        DefaultPriors.LOGIT);
  }

  private static double[] somePoint(int size) {
    return IntStream.range(0, size).mapToDouble(j -> Math.cos(1 + 3 * j)).toArray();
  }

  private static double[] predictor(double[][] columns, double[] offset, double[] point) {
    double[] predictor = offset.clone();
    for (int j = 0; j < point.length; j++) {
      for (int i : ROWS) {
        predictor[i] += columns[j][i] * point[j];
      }
    }
    return predictor;
  }

  private static double[] predictor(RegressionPart part, double[] point) {
    return predictor(part.columns(ROWS), part.offset(ROWS), point);
  }

  /** Working columns are orthonormal, so equal densities of points are equal priors of curves. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~ x + I(x^2) | ~ poly(x, 2)",
        "~ x * z | ~ scale(z) * I(x - 2000)",
        "~ f | ~ relevel(f, ref = \"L4\")",
        "~ f + x | ~ 0 + x + f",
        "~ f * z + offset(log(x)) | ~ 0 + f + f:z + offset(log(x))",
        "~ 0 + x + z | ~ 0 + I(x + z) + I(3 * z)"
      })
  void equivalentFormulasGiveEachCurveTheSamePrior(String written, String rewritten) {
    RegressionPart one = part(written, Map.of());
    RegressionPart other = part(rewritten, Map.of());
    double[] point = somePoint(one.size());
    double[] curve = predictor(one, point);
    double[][] columns = other.columns(ROWS);
    double[] offset = other.offset(ROWS);
    double[] same = new double[point.length];
    Arrays.setAll(
        same,
        j ->
            Arrays.stream(ROWS).mapToDouble(i -> columns[j][i] * (curve[i] - offset[i])).sum()
                / 24);
    assertThat(predictor(other, same)).containsExactly(curve, within(1e-7));
    assertThat(other.prior().logDensity(same, 0))
        .isCloseTo(one.prior().logDensity(point, 0), within(1e-6));
  }

  @Test
  void theDefaultIsANormalLevelAndADampedCauchy() {
    RegressionPart part = part("~ x + z", Map.of());
    double[] point = somePoint(3);
    double[] curve = predictor(part, point);
    double mean = Arrays.stream(curve).average().orElseThrow();
    double variance = Arrays.stream(curve).map(v -> (v - mean) * (v - mean)).sum() / 24;
    double[] noSlopes = {0, 0, 0};
    double ratio =
        Math.pow(1 + 2 * variance / (1.25 * 1.25), -1.5) * Math.exp(-variance / (2 * 7.5 * 7.5));
    assertThat(part.prior().logDensity(point, 0) - part.prior().logDensity(noSlopes, 0))
        .isCloseTo(Prior.normal(0, 1.75).logKernel(mean) + Math.log(ratio), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"~ z + x", "~ 0 + z + I(x > 1995)", "~ 0 + z + scale(x)"})
  void aGivenPriorIsTheMarginOfItsCoefficient(String formula) {
    RegressionPart part = part(formula, ON_Z);
    int size = part.size();
    int z = part.design().names().indexOf("z");
    // The Gibbs step without data must leave the prior as it is.
    Rng rng = Rng.seeded(3);
    double[] point = new double[size];
    double[] written = new double[size];
    double[] draws = new double[8000];
    for (int draw = 0; draw < draws.length; draw++) {
      point = gibbsStep(part.prior(), point, rng);
      part.toWritten(point, 0, written, 0);
      draws[draw] = (written[z] - 0.3) / 0.5;
    }
    assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(0, within(0.05));
    assertThat(Arrays.stream(draws).map(v -> v * v).average().orElseThrow())
        .isCloseTo(1, within(0.07));
  }

  @Test
  void gibbsStepsGiveTheTailOfTheDensity() {
    RegressionPrior prior = part("~ x + z", Map.of()).prior();
    Rng rng = Rng.seeded(4);
    double[] point = new double[3];
    int beyond = 0;
    for (int draw = 0; draw < 20_000; draw++) {
      point = gibbsStep(prior, point, rng);
      beyond += Math.hypot(point[1], point[2]) > 2 * 1.25 ? 1 : 0;
    }
    double[] masses = new double[2];
    for (double radius = 0.005; radius < 50; radius += 0.01) {
      double density = Math.exp(prior.logDensity(new double[] {0, radius, 0}, 0));
      masses[radius > 2 * 1.25 ? 1 : 0] += radius * density;
    }
    assertThat(beyond / 20_000.0).isCloseTo(masses[1] / (masses[0] + masses[1]), within(0.02));
  }

  private static double[] gibbsStep(RegressionPrior prior, double[] point, Rng rng) {
    int size = point.length;
    double[] factor = new double[size * size];
    double[] next = new double[size];
    prior.addNormal(point, 0, rng, factor, next, 0);
    Cholesky.factor(factor, size);
    Cholesky.solveLower(factor, size, next);
    Arrays.setAll(next, j -> next[j] + rng.normal());
    Cholesky.solveUpper(factor, size, next);
    return next;
  }

  @Test
  void aMixedPriorIntegratesToOne() {
    RegressionPrior prior = part("~ 0 + z + scale(x)", ON_Z).prior();
    double sum = 0;
    // The sinh spreads the grid over the tails.
    for (double u = -7; u < 7; u += 0.02) {
      for (double v = -7; v < 7; v += 0.02) {
        double[] point = {Math.sinh(u), Math.sinh(v)};
        sum += Math.exp(prior.logDensity(point, 0)) * Math.cosh(u) * Math.cosh(v) * 0.02 * 0.02;
      }
    }
    assertThat(sum).isCloseTo(1, within(1e-4));
  }

  @Test
  void derivativesMatchDifferences() {
    RegressionPrior prior = part("~ f + z + x", ON_Z).prior();
    int size = prior.size();
    double[] point = somePoint(size);
    double[] gradient = new double[size];
    double value = prior.logDensity(point, 0, gradient);
    double[] information = new double[size * size];
    prior.addInformation(point, 0, information, size);
    for (int j = 0; j < size; j++) {
      double[] moved = point.clone();
      moved[j] += 1e-6;
      double[] there = new double[size];
      assertThat((prior.logDensity(moved, 0, there) - value) / 1e-6)
          .isCloseTo(gradient[j], within(1e-4));
      for (int k = 0; k < size; k++) {
        assertThat((gradient[k] - there[k]) / 1e-6)
            .isCloseTo(information[j * size + k], within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"~ z + x + I(x^2) + offset(log(x))", "~ 0 + z + f + offset(z / 4)"})
  void theExportHasTheSameCurvesAndPrior(String formula) {
    RegressionPart part = part(formula, ON_Z);
    PeerRegression peer = new PeerRegression(part);
    int size = part.size();
    double[] gaps = new double[2];
    for (int trial = 0; trial < gaps.length; trial++) {
      double[] point = Arrays.copyOfRange(somePoint(size + trial), trial, size + trial);
      double[] written = new double[size];
      part.toWritten(point, 0, written, 0);
      double[] theirs = peer.start(written, 0);
      double[][] columns = peer.columns(ROWS);
      assertThat(predictor(columns, columns[size], theirs))
          .containsExactly(predictor(part, point), within(1e-6));
      List<Prior> priors = peer.priors();
      double[] squares = new double[2];
      for (int j = 0; j < size; j++) {
        squares[peer.pooled()[j]] -= 2 * priors.get(j).logKernel(theirs[j]);
      }
      int pooled = Arrays.stream(peer.pooled()).sum();
      gaps[trial] =
          part.prior().logDensity(point, 0)
              + squares[0] / 2
              + (1 + pooled) / 2.0 * Math.log1p(squares[1])
              + squares[1] / (72 * pooled);
    }
    assertThat(gaps[0]).isCloseTo(gaps[1], within(1e-6));
  }

  /** The likelihood is normal. The slopes are integrated along its centre and by radius across. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1})
  void theMarginalLikelihoodOfManySlopesMatchesQuadrature(double estimate) {
    RegressionPrior prior = part("~ poly(x, 11)", Map.of()).prior();
    LogDensity posterior =
        new LogDensity() {
          @Override
          public int dimension() {
            return 12;
          }

          @Override
          public double value(double[] point) {
            return value(point, new double[12]);
          }

          @Override
          public double value(double[] point, double[] gradient) {
            Arrays.setAll(gradient, j -> 9 * (estimate - point[j]));
            double squares = Arrays.stream(gradient).map(slope -> slope * slope).sum();
            return prior.logDensity(point, 0, gradient) - squares / 18;
          }
        };
    Newton.Result mode = Newton.maximise(posterior, new double[12]);
    double sum = 0;
    double[] point = new double[12];
    for (point[1] = -3; point[1] < 7; point[1] += 0.02) {
      for (point[2] = 0.01; point[2] < 3; point[2] += 0.02) {
        double squares = Math.pow(point[1] - estimate * Math.sqrt(11), 2) + point[2] * point[2];
        double sphere = Math.pow(Math.PI, 5) / 12 * Math.pow(point[2], 9);
        sum += Math.exp(prior.logDensity(point, 0) - 4.5 * squares) * sphere * 0.02 * 0.02;
      }
    }
    double variance = 1.75 * 1.75 + 1 / 9.0;
    double level =
        Math.log(2 * Math.PI * 1.75 * 1.75 / 9 / variance) / 2 - estimate * estimate / 2 / variance;
    assertThat(MaximumLikelihood.logIntegral(mode) + WeightIntegral.correction(prior, 0, mode))
        .isCloseTo(Math.log(sum) + level, within(0.01));
  }
}
