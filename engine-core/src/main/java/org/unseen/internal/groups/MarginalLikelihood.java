package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.SiteRegression;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The log-likelihood with the effects integrated out by Laplace's approximation, and its gradient.
 * A point holds the coefficients, the scalars and then each standard deviation, whose sign does not
 * matter. An effect is its deviation times a standard normal v, so a deviation of 0 is a point like
 * any other. A workspace, whose other methods speak of the point last valued.
 */
final class MarginalLikelihood implements LogDensity {
  private static final int MOST_ITERATIONS = 100;
  private static final int MOST_HALVINGS = 30;
  private static final double LONGEST_STEP = 2;
  private static final double SETTLED_GAIN = 1e-20;

  /** Below this, a gain that stops falling is rounding. */
  private static final double SMALL_GAIN = 1e-13;

  /** While each gain is this share of the last or less, an old information matrix serves. */
  private static final double FAST_ENOUGH = 0.02;

  private static final double STEP = 1e-5;

  private final Kernels kernels;
  private final SurveyLikelihood conditional;
  private final EffectCurvature curvature;
  private final EffectPattern pattern;
  private final EffectFactor factor;
  private final int fixed;
  private final int first;
  private final int effects;

  /** For each effect, the place of its deviation in a point. */
  private final int[] owners;

  /** The point with the effects at their mode, and the conditional likelihood's gradient there. */
  private final double[] joint;

  private final double[] scores;
  private final double[] scales;
  private final double[] standard;
  private final double[] information;
  private final double[] inverse;
  private final double[] valued;
  private double value;

  MarginalLikelihood(Kernels kernels, SiteRegression regression) {
    this.kernels = kernels;
    conditional = new SurveyLikelihood(kernels, regression);
    curvature = new EffectCurvature(kernels, regression);
    pattern = curvature.pattern();
    factor = new EffectFactor(pattern);
    fixed = regression.pooled().dimension();
    first = regression.groups().get(0).places().first();
    effects = pattern.size();
    owners = new int[effects];
    for (BlockedGroups group : regression.groups()) {
      int from = group.places().first() - first;
      Arrays.fill(owners, from, from + group.levels(), group.places().deviation());
    }
    joint = new double[regression.length()];
    scores = new double[joint.length];
    scales = new double[effects];
    standard = new double[effects];
    information = new double[pattern.entries()];
    inverse = new double[pattern.entries()];
    valued = new double[regression.dimension()];
    Arrays.fill(valued, Double.NaN);
  }

  @Override
  public int dimension() {
    return valued.length;
  }

  @Override
  public double value(double[] point) {
    if (Arrays.equals(point, valued)) {
      return value;
    }
    boolean warm = !Double.isNaN(valued[0]) && Double.isFinite(value);
    System.arraycopy(point, 0, valued, 0, valued.length);
    System.arraycopy(point, 0, joint, 0, valued.length);
    Arrays.setAll(scales, e -> point[owners[e]]);
    if (!warm) {
      Arrays.fill(standard, 0);
    }
    value = findMode(warm);
    if (Double.isFinite(value)) {
      refresh();
      value -= factor.logDeterminant(kernels.vectors()) / 2;
    }
    return value;
  }

  private void refresh() {
    curvature.information(joint, information);
    factor.factor(information, scales);
  }

  /**
   * Newton's method from the last mode. Returns the joint log density, or NaN if there is no mode.
   */
  private double findMode(boolean warm) {
    double height = jointDensity();
    factor.factor(information, scales);
    double[] step = new double[effects];
    double last = warm ? Double.POSITIVE_INFINITY : 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(height); iteration++) {
      double gain = ascent(step);
      boolean slow = !(gain < FAST_ENOUGH * last);
      if (gain < SETTLED_GAIN || (slow && gain < SMALL_GAIN)) {
        return height;
      }
      if (slow) {
        refresh();
        gain = ascent(step);
      }
      last = gain;
      height = climb(step, height);
    }
    return Double.NaN;
  }

  private double jointDensity() {
    for (int e = 0; e < effects; e++) {
      joint[first + e] = scales[e] * standard[e];
    }
    return conditional.value(joint, scores)
        - kernels.vectors().dot(standard, standard, effects) / 2;
  }

  private double ascent(double[] step) {
    Arrays.setAll(step, e -> scales[e] * scores[first + e] - standard[e]);
    factor.whiten(step);
    double gain = kernels.vectors().dot(step, step, effects) / 2;
    factor.colour(step);
    return gain;
  }

  private double climb(double[] step, double height) {
    double longest = LONGEST_STEP;
    for (int e = 0; e < effects; e++) {
      longest = Math.max(longest, Math.abs(scales[e] * step[e]));
    }
    double share = LONGEST_STEP / longest;
    kernels.vectors().axpy(share, step, standard, effects);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      double reached = jointDensity();
      if (QuasiNewton.isNoLower(reached, height)) {
        return reached;
      }
      share /= 2;
      kernels.vectors().axpy(-share, step, standard, effects);
    }
    return Double.NaN;
  }

  /**
   * The log determinant moves with the point itself, and through the mode, whose part is an
   * adjoint's.
   */
  @Override
  public double value(double[] point, double[] gradient) {
    if (!Double.isFinite(value(point))) {
      Arrays.fill(gradient, 0, dimension(), Double.NaN);
      return value;
    }
    factor.invert(inverse);
    double[] trace = new double[joint.length];
    curvature.traceGradient(joint, inverse, scales, trace);
    double[] adjoint = new double[effects];
    Arrays.setAll(adjoint, e -> scales[e] * trace[first + e]);
    factor.solve(adjoint);
    double[] direction = new double[joint.length];
    for (int e = 0; e < effects; e++) {
      direction[first + e] = scales[e] * adjoint[e];
    }
    double[] change = scoresAlong(direction);
    for (int j = 0; j < dimension(); j++) {
      gradient[j] = j < fixed ? scores[j] + trace[j] + change[j] : 0;
    }
    for (int step = 0; step < effects; step++) {
      int e = pattern.order[step];
      int at = first + e;
      gradient[owners[e]] +=
          standard[e] * (scores[at] + trace[at] + change[at])
              + adjoint[e] * scores[at]
              - inverse[e] * information[e] * scales[e];
      for (int entry = pattern.starts[step]; entry < pattern.starts[step + 1]; entry++) {
        int other = pattern.rows[entry];
        gradient[owners[e]] -= inverse[entry] * information[entry] * scales[other];
        gradient[owners[other]] -= inverse[entry] * information[entry] * scales[e];
      }
    }
    return value;
  }

  /** The rate at which the conditional likelihood's gradient changes along a direction. */
  private double[] scoresAlong(double[] direction) {
    VectorKernels vectors = kernels.vectors();
    double step = STEP / Math.max(STEP, Arrays.stream(direction).map(Math::abs).max().orElse(0));
    double[] moved = joint.clone();
    double[] above = new double[joint.length];
    double[] below = new double[joint.length];
    vectors.axpy(step, direction, moved, moved.length);
    conditional.value(moved, above);
    vectors.axpy(-2 * step, direction, moved, moved.length);
    conditional.value(moved, below);
    Arrays.setAll(above, i -> (above[i] - below[i]) / (2 * step));
    return above;
  }

  /**
   * What first derivatives alone say of the neighbourhood of a point.
   *
   * @param slopes for each coordinate, how each effect's mode moves with it
   * @param information row-major, without the determinant's part and with the deviations apart
   */
  record Response(double[][] slopes, double[] information) {}

  Response response() {
    int size = dimension();
    double[][] slopes = new double[size][effects];
    double[] rough = new double[size * size];
    for (int j = 0; j < fixed; j++) {
      double[] unit = new double[joint.length];
      unit[j] = 1;
      double[] change = scoresAlong(unit);
      double[] pull = Arrays.copyOfRange(change, first, first + effects);
      Arrays.setAll(slopes[j], e -> scales[e] * pull[e]);
      follow(slopes[j]);
      for (int k = 0; k <= j; k++) {
        rough[j * size + k] = -change[k] - kernels.vectors().dot(pull, slopes[k], effects);
        rough[k * size + j] = rough[j * size + k];
      }
    }
    factor.invert(inverse);
    for (int e = 0; e < effects; e++) {
      slopes[owners[e]][e] = 2 * scores[first + e];
      double learned = scales[e] == 0 ? 0 : (1 - inverse[e]) / scales[e];
      rough[owners[e] * (size + 1)] += 2 * learned * learned;
    }
    for (int j = fixed; j < size; j++) {
      follow(slopes[j]);
    }
    return new Response(slopes, rough);
  }

  private void follow(double[] pull) {
    factor.solve(pull);
    kernels.vectors().multiply(pull, scales, pull, effects);
  }

  /** A new array of the point with the effects at their mode. */
  double[] joint() {
    return joint.clone();
  }

  EffectPattern pattern() {
    return pattern;
  }

  EffectFactor factor() {
    return factor;
  }

  /** The place of an effect's standard deviation in a point. */
  int owner(int effect) {
    return owners[effect];
  }

  /** The effects' errors, given their slopes by whatever is reported before them. */
  EffectErrors errors(double[][] slopes) {
    factor.invert(inverse);
    long[] pairs =
        LongStream.concat(
                Arrays.stream(pattern.pairs),
                LongStream.range(0, effects).map(e -> e * effects + e))
            .sorted()
            .toArray();
    double[] covariances = new double[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      int one = (int) (pairs[i] / effects);
      int other = (int) (pairs[i] % effects);
      covariances[i] = scales[one] * inverse[pattern.place(one, other)] * scales[other];
    }
    return new EffectErrors(
        first, slopes, Arrays.stream(pairs).asDoubleStream().toArray(), covariances);
  }
}
