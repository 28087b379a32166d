package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;

import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/**
 * Counts with variance μ + αμ² and a log link. Apart from log y!, a count contributes
 *
 * <pre>Σ_{k&lt;y} log(1 + kα) + y log μ − y log(1 + αμ) − μ h(αμ),  h(x) = log(1 + x) / x.</pre>
 *
 * <p>Written in α rather than the size 1/α, this is smooth at α = 0, so counts that are less
 * variable than Poisson reach that limit exactly. The spread is log(1 + α · scale). The head of the
 * sum over k is taken for all sites at once, and its tail comes from Stirling's series.
 */
public final class NegativeBinomialLikelihood extends Likelihood {
  private static final int HEAD = LaneBatch.SPARE_ROWS;

  /** Below this x, the derivatives of h lose more to cancellation than their series leave out. */
  private static final double SERIES_BELOW = 1e-3;

  /** Counts how often log(1 + kα) occurs. The last k stands in every term of the tail. */
  @Override
  void prepare(LaneBatch lanes, int lane) {
    double[] tallies = lanes.tallies;
    for (int k = 0; k < HEAD; k++) {
      tallies[k * WIDTH + lane] = 0;
    }
    // First row k counts the sites with y = k + 1, and the last row those with HEAD or more.
    double inTails = 0;
    for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
      double y = lanes.response[cell];
      if (y > 0) {
        int head = (int) Math.min(y, HEAD);
        tallies[(head - 1) * WIDTH + lane]++;
        inTails += y - head;
      }
    }
    double above = 0;
    for (int at = (HEAD - 1) * WIDTH + lane; at >= 0; at -= WIDTH) {
      double here = tallies[at];
      tallies[at] = above;
      above += here;
    }
    tallies[(HEAD - 1) * WIDTH + lane] = inTails;
  }

  @Override
  void evaluate(LaneBatch lanes, VectorKernels math) {
    // Each output array first holds an input of the cell or lane that will overwrite it.
    double[] mean = lanes.weight;
    double[] logMeanTerm = lanes.score;
    double[] logTailTerm = lanes.crossWeight;
    double[] alpha = lanes.spreadScore;
    math.exp(lanes.spread, alpha, WIDTH);
    math.exp(lanes.predictor, mean, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      double dispersion = lanes.active[lane] ? (alpha[lane] - 1) / lanes.scale[lane] : 0;
      double tailDispersion = dispersion / (1 + HEAD * dispersion);
      alpha[lane] = dispersion;
      for (int k = 1; k <= HEAD; k++) {
        lanes.work[(k - 1) * WIDTH + lane] = k * dispersion;
      }
      for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
        logMeanTerm[cell] = dispersion * mean[cell];
        logTailTerm[cell] = tailDispersion * Math.abs(lanes.response[cell] - HEAD);
      }
    }
    math.log1p(lanes.work, lanes.work, HEAD * WIDTH);
    math.log1p(logMeanTerm, logMeanTerm, lanes.cells);
    math.log1p(logTailTerm, logTailTerm, lanes.cells);
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane]) {
        double dispersion = alpha[lane];
        double slope = dispersion + 1 / lanes.scale[lane];
        setHead(lanes, lane, dispersion);
        addTails(lanes, lane, dispersion);
        addMeans(lanes, lane, dispersion, slope);
        lanes.spreadScore[lane] *= slope;
        lanes.spreadWeight[lane] =
            slope * slope * lanes.spreadWeight[lane] - lanes.spreadScore[lane];
      }
    }
  }

  /** Like the two methods after it, this leaves the derivatives in α, not yet in the spread. */
  private static void setHead(LaneBatch lanes, int lane, double alpha) {
    double value = 0;
    double first = 0;
    double second = 0;
    for (int k = 1; k <= HEAD; k++) {
      double tally = lanes.tallies[(k - 1) * WIDTH + lane];
      double ratio = k / (1 + k * alpha);
      value += tally * lanes.work[(k - 1) * WIDTH + lane];
      first += tally * ratio;
      second -= tally * ratio * ratio;
    }
    lanes.objective[lane] = value;
    lanes.spreadScore[lane] = first;
    lanes.spreadWeight[lane] = -second;
  }

  /** The rest of the sum is the same sum again, for y − HEAD and a = α / (1 + HEAD α). */
  private static void addTails(LaneBatch lanes, int lane, double alpha) {
    double shrink = 1 / (1 + HEAD * alpha);
    double a = alpha * shrink;
    double value = 0;
    double first = 0;
    double second = 0;
    int tails = 0;
    for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
      double y = lanes.response[cell] - HEAD;
      if (y > 0) {
        double x = a * y;
        double log = lanes.crossWeight[cell];
        double v = 1 / (1 + x);
        double inverse = 1 / x;
        double h = h(x, inverse, log);
        double h1 = hSlope(x, inverse, v, h);
        double h2 = hCurvature(x, inverse, v, h1);
        double u = a * v;
        double slope = stirlingSlope(u) * v * v;
        value += (y - 0.5) * log + y * (h - 1) + stirling(u);
        first += (y - 0.5) * y * v + y * y * h1 + slope;
        second += y * y * (y * h2 - (y - 0.5) * v * v) - 2 * y * v * slope;
        second += stirlingCurvature(u) * (v * v) * (v * v);
        tails++;
      }
    }
    first -= tails * stirlingSlope(a);
    second -= tails * stirlingCurvature(a);
    double chain = shrink * shrink;
    lanes.objective[lane] += value - tails * stirling(a);
    lanes.spreadScore[lane] += first * chain;
    lanes.spreadWeight[lane] -= (second * chain - 2 * HEAD * shrink * first) * chain;
  }

  private static void addMeans(LaneBatch lanes, int lane, double alpha, double slope) {
    double value = 0;
    double first = 0;
    double second = 0;
    for (int cell = lane; cell < lanes.cells; cell += WIDTH) {
      double y = lanes.response[cell];
      double mean = lanes.weight[cell];
      double log = lanes.score[cell];
      double x = alpha * mean;
      double v = 1 / (1 + x);
      double inverse = 1 / x;
      double h = h(x, inverse, log);
      double h1 = hSlope(x, inverse, v, h);
      double damped = mean * v;
      double score = (y - mean) * v;
      value += y * (lanes.predictor[cell] - log) - mean * h;
      first -= y * damped + mean * mean * h1;
      second += y * damped * damped - mean * mean * (mean * hCurvature(x, inverse, v, h1));
      lanes.score[cell] = score;
      lanes.weight[cell] = damped * v * (1 + alpha * y);
      lanes.crossWeight[cell] = slope * score * damped;
    }
    lanes.objective[lane] += value;
    lanes.spreadScore[lane] += first;
    lanes.spreadWeight[lane] -= second;
  }

  private static double h(double x, double inverse, double log) {
    return x < SERIES_BELOW
        ? 1 + x * (-0.5 + x * (1 / 3.0 + x * (-0.25 + x * 0.2)))
        : log * inverse;
  }

  private static double hSlope(double x, double inverse, double v, double h) {
    return x < SERIES_BELOW ? -0.5 + x * (2 / 3.0 + x * (-0.75 + x * 0.8)) : (v - h) * inverse;
  }

  private static double hCurvature(double x, double inverse, double v, double slope) {
    return x < SERIES_BELOW ? 2 / 3.0 + x * (-1.5 + x * 2.4) : -(v * v + 2 * slope) * inverse;
  }

  /** What Stirling's formula leaves of log Γ(1/u). */
  private static double stirling(double u) {
    double s = u * u;
    return u
        * (1 / 12.0 + s * (-1 / 360.0 + s * (1 / 1260.0 + s * (-1 / 1680.0 + s * (1 / 1188.0)))));
  }

  private static double stirlingSlope(double u) {
    double s = u * u;
    return 1 / 12.0 + s * (-1 / 120.0 + s * (1 / 252.0 + s * (-1 / 240.0 + s * (1 / 132.0))));
  }

  private static double stirlingCurvature(double u) {
    double s = u * u;
    return u * (-1 / 60.0 + s * (1 / 63.0 + s * (-1 / 40.0 + s * (2 / 33.0))));
  }

  @Override
  void finish(List<Regression> fits) {
    for (Regression fit : fits) {
      fit.logLikelihood = fit.objective;
      fit.dispersion = Portable.expm1(fit.spread) / fit.scale;
    }
  }

  @Override
  boolean hasSpread() {
    return true;
  }

  @Override
  double startingSpread(double scale) {
    return Portable.log1p(scale);
  }

  @Override
  public boolean isContinuous() {
    return false;
  }
}
