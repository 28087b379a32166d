package org.unseen.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The distinct maxima reached from several starts. Few animals, easily seen, can explain data
 * nearly as well as many that are hard to see, and so can a covariate's effect on either.
 *
 * @param all the highest first
 */
public record Peaks(List<Newton.Result> all) {
  /** Searches that end closer than this in value found the same height. */
  private static final double SAME_VALUE = 1e-3;

  private static final double SAME_PLACE = 0.05;

  /** How closely a point must follow a peak's quadratic to be on its slopes. */
  private static final double QUADRATIC_ERROR = 0.1;

  /**
   * A step that aims this near a peak, in its coordinates and in its fall, would go on to the top.
   */
  private static final double BESIDE = 0.25;

  /** A search by Newton's method, which gives up a start once it is plainly on a known peak. */
  public static Peaks find(LogDensity objective, Starts starts) {
    List<Newton.Result> found = new ArrayList<>();
    Newton.Known known = new Found(found);
    return search(start -> Newton.maximise(objective, start, known), starts, found);
  }

  /** A search by any way of climbing from a start. */
  public static Peaks climb(Function<double[], Newton.Result> climber, Starts starts) {
    return search(climber, starts, new ArrayList<>());
  }

  private static Peaks search(
      Function<double[], Newton.Result> climber, Starts starts, List<Newton.Result> found) {
    for (double[] start : starts.opening()) {
      add(climber.apply(start), found);
    }
    for (double[] start : starts.exchanged(found.get(0).point())) {
      add(climber.apply(start), found);
    }
    List<Newton.Result> all = new ArrayList<>(found.subList(0, 1));
    for (Newton.Result rival : found.subList(1, found.size())) {
      if (rival.converged()) {
        all.add(rival);
      }
    }
    return new Peaks(List.copyOf(all));
  }

  private static void add(Newton.Result peak, List<Newton.Result> found) {
    int place = 0;
    for (Newton.Result other : found) {
      if (!Double.isFinite(peak.value()) || (other.converged() && same(peak, other))) {
        return;
      }
      boolean tied = Math.abs(peak.value() - other.value()) < SAME_VALUE;
      place +=
          (tied ? !peak.converged() || other.converged() : other.value() > peak.value()) ? 1 : 0;
    }
    found.add(place, peak);
  }

  /** Equal heights are one peak unless both are sharp: mirror images are two, a ridge is one. */
  private static boolean same(Newton.Result one, Newton.Result other) {
    return Math.abs(one.value() - other.value()) < SAME_VALUE
        && (gap(one.point(), other.point()) < SAME_PLACE || !one.isSharp() || !other.isSharp());
  }

  private record Found(List<Newton.Result> found) implements Newton.Known {
    @Override
    public Newton.@Nullable Result peakBeside(double[] aim) {
      for (Newton.Result peak : found) {
        if (gap(aim, peak.point()) < BESIDE
            && quadraticFall(peak, aim) < BESIDE
            && peak.isSharp()) {
          return peak;
        }
      }
      return null;
    }

    @Override
    public Newton.@Nullable Result peakAbove(double[] point, double value) {
      for (Newton.Result peak : found) {
        double fall = peak.value() - value;
        if (peak.converged()
            && fall >= 0
            && fall < 1
            && gap(point, peak.point()) < 1
            && Math.abs(fall - quadraticFall(peak, point)) < QUADRATIC_ERROR * fall) {
          return peak;
        }
      }
      return null;
    }
  }

  private static double quadraticFall(Newton.Result peak, double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        sum +=
            (point[i] - peak.point()[i])
                * peak.information()[i * point.length + j]
                * (point[j] - peak.point()[j]);
      }
    }
    return sum / 2;
  }

  private static double gap(double[] one, double[] other) {
    double gap = 0;
    for (int i = 0; i < one.length; i++) {
      gap = Math.max(gap, Math.abs(one[i] - other[i]));
    }
    return gap;
  }

  public Newton.Result best() {
    return all.get(0);
  }

  /** The others, from the highest down. */
  public List<Newton.Result> rivals() {
    return all.subList(1, all.size());
  }

  /** Starts for a density that is much like this one. */
  public Starts asStarts() {
    return new Starts(all.stream().map(Newton.Result::point).toList(), List.of());
  }
}
