package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Scale;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;

/**
 * How working coordinates become reported parameters.
 *
 * @param parameters what is reported
 * @param scales for each, the scale on which its interval is symmetric
 * @param linearValues writes, from a working point, each parameter's value on that scale
 */
public record Reporting(
    List<Parameter> parameters, List<Scale> scales, BiConsumer<double[], double[]> linearValues) {
  private static final double STEP = 1e-4;

  double[] at(double[] point) {
    double[] values = new double[parameters.size()];
    linearValues.accept(point, values);
    return values;
  }

  /** The same, for points in other coordinates, which a map turns into these. */
  public Reporting from(UnaryOperator<double[]> map) {
    return new Reporting(
        parameters, scales, (point, row) -> linearValues.accept(map.apply(point), row));
  }

  /** A sampler whose draws begin with these parameters, made to answer for a posterior's peaks. */
  public Sampler reviewed(Sampler sampler, PeakMixture peaks) {
    List<String> names = new ArrayList<>();
    for (Parameter parameter : parameters) {
      names.add(parameter.name());
    }
    return peaks.reviewed(sampler, names, this::natural);
  }

  /** The parameters as they are reported. */
  double[] natural(double[] point) {
    double[] values = at(point);
    for (int i = 0; i < values.length; i++) {
      values[i] = scales.get(i).natural(values[i]);
    }
    return values;
  }

  /** The rate at which each value changes along a direction. */
  double[] slopes(double[] point, double[] direction) {
    double[] above = at(moved(point, direction, STEP));
    double[] below = at(moved(point, direction, -STEP));
    for (int i = 0; i < above.length; i++) {
      above[i] = (above[i] - below[i]) / (2 * STEP);
    }
    return above;
  }

  static double[] moved(double[] point, double[] direction, double distance) {
    double[] moved = point.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] += distance * direction[i];
    }
    return moved;
  }
}
