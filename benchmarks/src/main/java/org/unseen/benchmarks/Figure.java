package org.unseen.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.unseen.internal.text.Numbers;

/** One quantity, as measured in each of several runs. */
record Figure(Unit unit, double... runs) {
  /** Takes a measurement so many times. */
  static Figure of(Unit unit, int runs, DoubleSupplier measurement) {
    double[] values = new double[runs];
    Arrays.setAll(values, run -> measurement.getAsDouble());
    return new Figure(unit, values);
  }

  /** The wall-clock seconds of some work, in each of so many runs. */
  static Figure seconds(int runs, Runnable work) {
    return of(
        Unit.SECONDS,
        runs,
        () -> {
          long start = System.nanoTime();
          work.run();
          return (System.nanoTime() - start) / 1e9;
        });
  }

  /** The seconds of several pieces of work, which take turns so that drift touches all alike. */
  static List<Figure> inTurns(int runs, List<Runnable> works) {
    double[][] seconds = new double[works.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < works.size(); i++) {
        seconds[i][run] = seconds(1, works.get(i)).median();
      }
    }
    return Arrays.stream(seconds).map(each -> new Figure(Unit.SECONDS, each)).toList();
  }

  /** So many things done in these seconds, as a rate. */
  Figure perSecond(double things) {
    return new Figure(Unit.PER_SECOND, Arrays.stream(runs).map(run -> things / run).toArray());
  }

  double median() {
    double[] sorted = Arrays.stream(runs).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Half the range of the runs, as a share of their median. */
  double spread() {
    double range = most() - least();
    return range == 0 ? 0 : range / 2 / Math.abs(median());
  }

  /** Every run multiplied by a factor, in another unit. */
  Figure scaled(double factor, Unit newUnit) {
    return new Figure(newUnit, Arrays.stream(runs).map(run -> run * factor).toArray());
  }

  /** The ratio to another figure, with the spread of both: its least, its median and its most. */
  Figure over(Figure other) {
    return new Figure(
        Unit.TIMES, least() / other.most(), median() / other.median(), most() / other.least());
  }

  double least() {
    return Arrays.stream(runs).min().orElseThrow();
  }

  double most() {
    return Arrays.stream(runs).max().orElseThrow();
  }

  @Override
  public String toString() {
    double median = median();
    String value =
        (median == Math.rint(median) ? Numbers.exact(median) : Numbers.rounded(median, 3))
            + unit.suffix;
    return spread() > 0 && Double.isFinite(spread())
        ? value + " ±" + Numbers.fixed(100 * spread(), 0) + "%"
        : value;
  }
}
