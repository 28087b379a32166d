package org.unseen.cli.html;

import java.util.Arrays;

/** The bins of a histogram. A few far values are left out, so that they do not squash the rest. */
record Bins(double[] centres, double[] shares, double width, boolean whole) {
  private static final int MOST = 50;
  private static final double TAIL = 0.001;

  static Bins of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new Bins(sorted, sorted, 1, false);
    }
    int trimmed = (int) (TAIL * sorted.length);
    double least = sorted[trimmed];
    double range = sorted[sorted.length - 1 - trimmed] - least;
    boolean whole = Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
    int wanted = (int) Math.min(MOST, Math.ceil(Math.sqrt(sorted.length)));
    double width = whole || range == 0 ? Math.ceil((range + 1) / MOST) : range / wanted;
    double start = whole || range == 0 ? least - 0.5 : least - width / 2;
    int count = (int) ((least + range - start) / width) + 1;
    double[] centres = new double[count];
    double[] shares = new double[count];
    Arrays.setAll(centres, i -> start + (i + 0.5) * width);
    for (double value : sorted) {
      double bin = (value - start) / width;
      if (bin >= 0 && bin < count) {
        shares[(int) bin] += 1.0 / sorted.length;
      }
    }
    return new Bins(centres, shares, width, whole);
  }
}
