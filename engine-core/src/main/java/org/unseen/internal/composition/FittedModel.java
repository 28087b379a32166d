package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.composition.glm.Regression;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;

/**
 * The fit of a formula, or of its leading terms, to the observed data, described as users see it.
 */
public final class FittedModel {
  private final Setting setting;
  private final SpeciesMatrix matrix;
  private final List<Integer> seen;
  private final CommunityFit fit;

  /**
   * One species at one site.
   *
   * @param residual the randomised quantile residual, which is standard normal if the model is
   *     right
   */
  public record Cell(
      String species, String site, double value, double mean, double variance, double residual) {}

  FittedModel(Setting setting, SpeciesMatrix matrix, List<Integer> seen, CommunityFit fit) {
    this.setting = setting;
    this.matrix = matrix;
    this.seen = seen;
    this.fit = fit;
  }

  /** The columns of the site data that one of the formula's terms reads. */
  public List<Variable> variables(int term) {
    List<String> names = setting.design().terms().get(term).variables();
    return setting.design().recipe().variables().stream()
        .filter(variable -> names.contains(variable.name()))
        .toList();
  }

  /** The names of a species' coefficients. A hurdle has a set for each of its parts. */
  public List<String> coefficientNames() {
    List<String> names = new ArrayList<>();
    for (Response.Part part : setting.response().parts()) {
      setting.design().names().forEach(name -> names.add(part.prefix() + name));
    }
    return names;
  }

  /**
   * The coefficients of each species of the matrix, with NaN for one that the data cannot give.
   * With site effects they are differences from the median species.
   */
  public double[][] coefficients() {
    int columns = setting.design().columns();
    double[][] all = new double[matrix.species()][columns * setting.parts()];
    Arrays.stream(all).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int part = 0; part < setting.parts(); part++) {
      for (int j = 0; j < seen.size(); j++) {
        double[] written = asWritten(fit.regressions(part).get(j));
        System.arraycopy(written, 0, all[seen.get(j)], part * columns, columns);
      }
    }
    if (setting.siteEffects()) {
      IntStream.range(0, all[0].length).forEach(column -> subtractMedian(all, column));
    }
    return all;
  }

  /**
   * Under a hurdle only the sites with an amount count, and they may not tell all columns apart.
   */
  private double[] asWritten(Regression regression) {
    double[] predictor = setting.basis().predict(regression.coefficients());
    int[] sites =
        IntStream.range(0, predictor.length)
            .filter(site -> !Double.isNaN(regression.response()[site]))
            .toArray();
    if (sites.length == predictor.length) {
      return setting.basis().regress(predictor);
    }
    Design design = setting.design();
    double[][] columns = new double[design.columns()][];
    Arrays.setAll(columns, column -> select(design.column(column), sites));
    return new Basis(columns).regress(select(predictor, sites));
  }

  private static double[] select(double[] values, int[] sites) {
    return Arrays.stream(sites).mapToDouble(site -> values[site]).toArray();
  }

  private static void subtractMedian(double[][] rows, int column) {
    double[] sorted =
        Arrays.stream(rows)
            .mapToDouble(row -> row[column])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length > 0) {
      double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
      Arrays.stream(rows).forEach(row -> row[column] -= median);
    }
  }

  /** Each species' dispersion: 1/size, σ² or φ. NaN for one never seen, or a family without. */
  public double[] dispersions() {
    double[] all = new double[matrix.species()];
    Arrays.fill(all, Double.NaN);
    int last = setting.parts() - 1;
    if (setting.response().parts().get(last).likelihood().hasDispersion()) {
      for (int j = 0; j < seen.size(); j++) {
        all[seen.get(j)] = fit.regressions(last).get(j).dispersion();
      }
    }
    return all;
  }

  /** The cells of the species that were seen, species by species. */
  public List<Cell> cells(long seed) {
    Rng rng = Rng.seeded(seed);
    List<Cell> cells = new ArrayList<>();
    for (int j = 0; j < seen.size(); j++) {
      Margin margin = margin(j);
      for (int site = 0; site < setting.sites(); site++) {
        cells.add(
            new Cell(
                matrix.speciesNames().get(seen.get(j)),
                matrix.siteNames().get(site),
                matrix.value(seen.get(j), site),
                margin.mean(site),
                margin.variance(site),
                Special.normalQuantile(margin.residual(site, rng))));
      }
    }
    return cells;
  }

  /** The number of values that the fit all but rules out. */
  int extremeValues() {
    int count = 0;
    for (int j = 0; j < seen.size(); j++) {
      Margin margin = margin(j);
      for (int site = 0; site < setting.sites(); site++) {
        count += margin.isExtreme(site) ? 1 : 0;
      }
    }
    return count;
  }

  private Margin margin(int species) {
    return setting.response().margin().apply(fit.species(species));
  }
}
