package org.unseen.internal.seasons;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Outcomes;

/** The outcomes that {@link Census} declares for several seasons. */
public abstract class SeasonOutcomes implements Outcomes {
  private final Coordinates coordinates;
  private final int steps;
  private final double[] totals;
  private final double[] means;

  /** Every outcome's estimate asks for the same few points. */
  private final Map<DoubleBuffer, Moments> known = new HashMap<>();

  private record Moments(double[] means, double[] variances) {}

  /** For so many seasons, of which the last is so many steps after the first. */
  protected SeasonOutcomes(Coordinates coordinates, int seasons, int steps) {
    this.coordinates = coordinates;
    this.steps = steps;
    totals = new double[seasons];
    means = new double[seasons];
  }

  /** Fills in each season's mean over the sites, before any count is known. */
  protected abstract void expect(double[] parameters, double[] bySeason);

  /** Adds a draw of each season's total, at the point that the likelihood has kept. */
  protected abstract void drawTotals(
      double[] point, double[] parameters, Rng rng, double[] bySeason);

  /** Adds the mean and the variance of each season's total, given the data and a point. */
  protected abstract void addMoments(
      double[] point, double[] parameters, double[] totalMeans, double[] variances);

  @Override
  public final void draw(double[] point, Rng rng, double[] row) {
    Arrays.fill(totals, 0);
    drawTotals(point, row, rng, totals);
    System.arraycopy(totals, 0, row, coordinates.dimension(), totals.length);
    writeMeans(row, row, coordinates.dimension() + totals.length);
  }

  private void writeMeans(double[] parameters, double[] into, int at) {
    expect(parameters, means);
    System.arraycopy(means, 0, into, at, means.length);
    into[at + means.length] = Census.growth(means[0], means[means.length - 1], steps);
  }

  @Override
  public final double mean(int outcome, double[] point) {
    return moments(point).means()[outcome];
  }

  @Override
  public final double variance(int outcome, double[] point) {
    return moments(point).variances()[outcome];
  }

  private Moments moments(double[] point) {
    return known.computeIfAbsent(
        DoubleBuffer.wrap(point.clone()),
        key -> {
          double[] parameters = new double[point.length];
          coordinates.toWritten(point, parameters);
          Moments moments =
              new Moments(new double[2 * means.length + 1], new double[2 * means.length + 1]);
          addMoments(point, parameters, moments.means(), moments.variances());
          writeMeans(parameters, moments.means(), means.length);
          return moments;
        });
  }
}
