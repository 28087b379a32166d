package org.unseen.cli.composition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Series;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.math.Special;

/** Plots of variance against the mean, and of quantile residuals. */
final class FamilyPlots {
  private static final int MOST_POINTS = 3000;
  private static final int MOST_BINS = 15;
  private static final int LEAST_PER_BIN = 10;

  /** A mean below this share of a species' largest value belongs to a group where it is absent. */
  private static final double NEGLIGIBLE = 1e-6;

  private FamilyPlots() {}

  /** Each species' own mean and variance, which no model has touched. */
  static Chart meanVariance(SpeciesMatrix matrix) {
    double[] means = new double[matrix.species()];
    double[] variances = new double[matrix.species()];
    for (int species = 0; species < means.length; species++) {
      for (int site = 0; site < matrix.sites(); site++) {
        means[species] += matrix.value(species, site) / matrix.sites();
      }
      for (int site = 0; site < matrix.sites(); site++) {
        double gap = matrix.value(species, site) - means[species];
        variances[species] += gap * gap / (matrix.sites() - 1);
      }
    }
    double[] ends = Arrays.stream(means).filter(mean -> mean > 0).sorted().toArray();
    Chart chart =
        new Chart(
            "Mean and variance of each species", ChartAxis.log("mean"), ChartAxis.log("variance"));
    if (ends.length > 0) {
      chart.diagonal(ends[0], ends[ends.length - 1]);
    }
    return chart
        .points(means, variances, Series.PLAIN)
        .caption(
            "Poisson counts with no effects would lie on the dashed line. The slope suggests a"
                + " variance power: 1 for poisson, 2 for gamma or lognormal, and between them for"
                + " negbin or tweedie.");
  }

  /** Squared errors beside the family's variance, in bins of the fitted mean. */
  static Chart fittedVariance(List<Cell> cells, boolean presence) {
    List<Cell> sorted =
        informative(cells).stream().sorted(Comparator.comparingDouble(Cell::mean)).toList();
    int bins = Math.min(MOST_BINS, (sorted.size() + LEAST_PER_BIN - 1) / LEAST_PER_BIN);
    double[] means = new double[bins];
    double[] expected = new double[bins];
    double[] observed = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      List<Cell> members =
          sorted.subList(
              (int) ((long) bin * sorted.size() / bins), (int) ((bin + 1L) * sorted.size() / bins));
      for (Cell cell : members) {
        double error = (presence ? Math.signum(cell.value()) : cell.value()) - cell.mean();
        means[bin] += cell.mean() / members.size();
        expected[bin] += cell.variance() / members.size();
        observed[bin] += error * error / members.size();
      }
    }
    return new Chart(
            "Variance about the fit", ChartAxis.log("fitted mean"), ChartAxis.log("variance"))
        .line(means, expected, new Series("family", 1))
        .points(means, observed, new Series("data", 0))
        .caption("Values are pooled by their fitted mean. The points should follow the line.");
  }

  static Chart residualsByMean(List<Cell> cells, boolean anySign) {
    List<Cell> shown = thinned(anySign ? cells : informative(cells));
    ChartAxis means = anySign ? ChartAxis.linear("fitted mean") : ChartAxis.log("fitted mean");
    return new Chart("Quantile residuals", means, ChartAxis.linear("residual").including(-3, 3))
        .referenceY(0)
        .points(values(shown, Cell::mean), values(shown, Cell::residual), Series.PLAIN)
        .caption(
            "They should form an even band, mostly between -2 and 2."
                + (shown.size() < cells.size()
                    ? " Shown: " + shown.size() + " of " + cells.size() + "."
                    : ""));
  }

  static Chart residualQuantiles(List<Cell> cells) {
    double[] sorted = values(cells, Cell::residual);
    Arrays.sort(sorted);
    int count = Math.min(sorted.length, MOST_POINTS);
    double[] normal = new double[count];
    double[] residuals = new double[count];
    for (int i = 0; i < count; i++) {
      int rank = (int) ((long) i * (sorted.length - 1) / (count - 1));
      normal[i] = Special.normalQuantile((rank + 0.5) / sorted.length);
      residuals[i] = sorted[rank];
    }
    return new Chart(
            "Residuals against the normal",
            ChartAxis.linear("normal quantile"),
            ChartAxis.linear("residual"))
        .diagonal(normal[0], normal[count - 1])
        .points(normal, residuals, Series.PLAIN)
        .caption(
            "They should lie on the line. Steep ends mean more extreme values than the family"
                + " allows.");
  }

  /** Leaves out means so near 0 that they would take up most of a log axis. */
  private static List<Cell> informative(List<Cell> cells) {
    Map<String, Double> largest = new HashMap<>();
    cells.forEach(cell -> largest.merge(cell.species(), cell.value(), Math::max));
    return cells.stream()
        .filter(
            cell ->
                cell.mean() > NEGLIGIBLE * Math.max(largest.getOrDefault(cell.species(), 0.0), 0))
        .filter(cell -> Double.isFinite(cell.variance()))
        .toList();
  }

  /** Evenly spaced in order of residual, which keeps both extremes and the shape between them. */
  private static List<Cell> thinned(List<Cell> cells) {
    if (cells.size() <= MOST_POINTS) {
      return cells;
    }
    List<Cell> sorted = cells.stream().sorted(Comparator.comparingDouble(Cell::residual)).toList();
    Cell[] kept = new Cell[MOST_POINTS];
    Arrays.setAll(
        kept, i -> sorted.get((int) ((long) i * (sorted.size() - 1) / (MOST_POINTS - 1))));
    return List.of(kept);
  }

  private static double[] values(List<Cell> cells, ToDoubleFunction<Cell> field) {
    return cells.stream().mapToDouble(field).toArray();
  }
}
