package org.unseen.internal.derived;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.formula.Range;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.IntervalLevel;
import org.unseen.internal.model.Plateau;

/** A derived quantity's estimate and interval after a likelihood method. */
final class DeltaMethod {
  private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Of a central difference, in standard errors. */
  private static final double STEP = 1e-5;

  private static final int MONOTONY_STEPS = 16;
  private static final double ROUNDING = 1e-6;

  /** How far equally likely points may disagree, in standard errors. */
  private static final double SAME_ESTIMATE = 0.1;

  private final Derived quantity;
  private final List<Estimate> estimates;
  private final EffectErrors effects;
  private final double level;
  private final int[] used;
  private final RangeScale scale;

  DeltaMethod(Derived quantity, List<Estimate> estimates, EffectErrors effects, double level) {
    this.effects = effects;
    this.quantity = quantity;
    this.estimates = estimates;
    this.level = level;
    used = quantity.used();
    scale = new RangeScale(quantity.range(place -> range(estimates.get(place))));
  }

  /** A parameter's range shows in the scale on which its own interval is symmetric. */
  private static Range range(Estimate own) {
    if (isSymmetric(own, value -> value)) {
      return Range.REAL;
    }
    boolean atEnd = Double.isNaN(own.se()) && (own.estimate() == 0 || own.estimate() == 1);
    return atEnd || isSymmetric(own, Portable::logit)
        ? Range.UNIT
        : own.lower() >= 0 ? Range.POSITIVE : Range.REAL;
  }

  private static boolean isSymmetric(Estimate own, DoubleUnaryOperator link) {
    double below = link.applyAsDouble(own.estimate()) - link.applyAsDouble(own.lower());
    double above = link.applyAsDouble(own.upper()) - link.applyAsDouble(own.estimate());
    return Math.abs(above - below) < ROUNDING * above;
  }

  Estimate at(double[] point, double[] covariance, @Nullable Plateau plateau) {
    if (plateau != null
        && IntStream.of(used).anyMatch(place -> Double.isNaN(estimates.get(place).estimate()))) {
      return onPlateau(point, plateau);
    }
    double[] values = estimates.stream().mapToDouble(Estimate::estimate).toArray();
    double value = value(values);
    if (!Double.isFinite(value)
        || IntStream.of(used).anyMatch(place -> Double.isNaN(values[place]))) {
      return NONE;
    }
    Estimate carried = used.length == 1 ? carried(value, estimates.get(used[0])) : null;
    return carried != null
        ? carried
        : interval(value, variance(covariance, slopes(values, covariance)));
  }

  /**
   * One parameter's own interval carried through the function, which keeps a profile interval
   * exact. Null if the function turns within it.
   */
  private @Nullable Estimate carried(double value, Estimate usual) {
    Estimate own = IntervalLevel.change(usual, level);
    double from = Double.isFinite(own.lower()) ? own.lower() : own.estimate();
    double to = Double.isFinite(own.upper()) ? own.upper() : own.estimate();
    double step = to > from ? STEP * (to - from) / 4 : ROUNDING;
    double slope = (alone(own.estimate() + step) - alone(own.estimate() - step)) / (2 * step);
    for (int i = 0; i < MONOTONY_STEPS; i++) {
      double rise =
          alone(from + (to - from) * (i + 1) / MONOTONY_STEPS)
              - alone(from + (to - from) * i / MONOTONY_STEPS);
      if (!(rise * slope >= 0)) {
        return null;
      }
    }
    double first = alone(own.lower());
    double second = alone(own.upper());
    boolean falls = slope < 0 || first > second;
    return new Estimate(
        value, Math.abs(slope) * own.se(), falls ? second : first, falls ? first : second);
  }

  private double alone(double parameter) {
    return Double.isNaN(parameter) ? parameter : quantity.value(place -> parameter);
  }

  /**
   * A function of parameters without estimates may have one, as psi does where its logit is
   * infinite.
   */
  private Estimate onPlateau(double[] point, Plateau plateau) {
    double[] spread = plateau.covariance().clone();
    Arrays.setAll(spread, i -> spread[i] + plateau.drift()[i]);
    double[] slopes = slopes(point, spread);
    double value = value(point);
    double variance = variance(plateau.covariance(), slopes);
    double[] tied =
        DoubleStream.concat(
                DoubleStream.of(value), plateau.ties().stream().mapToDouble(this::value))
            .toArray();
    double edge =
        isOneDirection(plateau.drift(), effects.first()) ? value(plateau.edge()) : Double.NaN;
    Estimate limit =
        Plateau.limit(scale.kind(), DoubleStream.of(tied).map(scale::linear).toArray());
    boolean settled =
        variance > 0
            && !Plateau.moves(variance(plateau.drift(), slopes), variance)
            && DoubleStream.of(tied)
                .allMatch(tie -> Math.abs(tie - value) <= SAME_ESTIMATE * Math.sqrt(variance));
    if (!settled) {
      if (Double.isNaN(limit.estimate())) {
        return NONE;
      }
      // An edge that is as near the bound as the maximum says nothing of the far end.
      double far =
          Double.isNaN(Plateau.limit(scale.kind(), new double[] {scale.linear(edge)}).estimate())
              ? edge
              : Double.NaN;
      return scale.ordered(
          scale.stretch(limit.estimate()),
          Double.NaN,
          Double.isNaN(limit.lower()) ? far : scale.stretch(limit.lower()),
          Double.isNaN(limit.upper()) ? far : scale.stretch(limit.upper()));
    }
    // The curvature knows nothing of the way back from the boundary, so the edge is added to it.
    Estimate held = interval(value, variance);
    double down = StrictMath.hypot(value - held.lower(), Math.max(0, value - edge));
    double up = StrictMath.hypot(held.upper() - value, Math.max(0, edge - value));
    return new Estimate(
        value,
        Double.NaN,
        Math.max(scale.range().least(), value - down),
        Math.min(scale.range().most(), value + up));
  }

  /** Whether a sum of outer products has rank one, so that its trace is its norm. */
  private static boolean isOneDirection(double[] drift, int size) {
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < drift.length; i++) {
      trace += i / size == i % size ? drift[i] : 0;
      squares += drift[i] * drift[i];
    }
    return squares >= (1 - ROUNDING) * trace * trace;
  }

  private Estimate interval(double value, double variance) {
    return scale.interval(value, Math.sqrt(variance), IntervalLevel.reach(level));
  }

  private double value(double[] parameters) {
    return quantity.value(place -> parameters[place]);
  }

  private double[] slopes(double[] point, double[] spread) {
    double[] slopes = new double[used.length];
    double[] moved = point.clone();
    for (int i = 0; i < used.length; i++) {
      int place = used[i];
      double step = STEP * Math.sqrt(effects.covariance(spread, place, place));
      moved[place] = point[place] + step;
      double above = value(moved);
      moved[place] = point[place] - step;
      slopes[i] = step == 0 ? 0 : (above - value(moved)) / (2 * step);
      moved[place] = point[place];
    }
    return slopes;
  }

  private double variance(double[] covariance, double[] slopes) {
    double sum = 0;
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < used.length; j++) {
        sum += slopes[i] * effects.covariance(covariance, used[i], used[j]) * slopes[j];
      }
    }
    return Math.max(0, sum);
  }
}
