package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;

/**
 * One outcome of a likelihood fit. Its matrices and rows are those of the parameters, with the
 * outcome after them.
 *
 * @param slopes its derivatives by the parameters
 */
record BorderedFit(
    Estimate estimate,
    double mean,
    double[] slopes,
    double[] covariance,
    @Nullable Plateau plateau) {
  /** The fit with all of these outcomes after its parameters. */
  static Optimum joined(Optimum bare, List<BorderedFit> each) {
    if (each.isEmpty()) {
      return bare;
    }
    int count = bare.point().length;
    List<Estimate> estimates = new ArrayList<>(bare.estimates());
    double[] point = Arrays.copyOf(bare.point(), count + each.size());
    for (int a = 0; a < each.size(); a++) {
      estimates.add(each.get(a).estimate);
      point[count + a] = each.get(a).mean;
    }
    double[] covariance = matrix(each, count, BorderedFit::covariance);
    Plateau plateau = bare.plateau() == null ? null : plateau(each, count);
    for (int a = count; plateau != null && a < point.length; a++) {
      for (int b = count; b < point.length; b++) {
        boolean known = !Double.isNaN(estimates.get(a).se() + estimates.get(b).se());
        int at = a * point.length + b;
        covariance[at] = a == b ? covariance[at] : known ? plateau.covariance()[at] : Double.NaN;
      }
    }
    return new Optimum(
        estimates,
        point,
        covariance,
        bare.logLikelihood(),
        bare.degreesOfFreedom(),
        bare.sampleSize(),
        bare.logMarginalLikelihood(),
        bare.smooths(),
        bare.converged(),
        bare.warnings(),
        plateau,
        EffectErrors.none(point.length));
  }

  private Plateau flat() {
    return Objects.requireNonNull(plateau);
  }

  private static Plateau plateau(List<BorderedFit> each, int count) {
    List<double[]> ties = new ArrayList<>();
    for (int k = 0; k < each.get(0).flat().ties().size(); k++) {
      int tie = k;
      ties.add(row(each, count, one -> one.flat().ties().get(tie)));
    }
    return new Plateau(
        matrix(each, count, one -> one.flat().covariance()),
        matrix(each, count, one -> one.flat().drift()),
        ties,
        row(each, count, one -> one.flat().edge()));
  }

  private static double[] row(
      List<BorderedFit> each, int count, Function<BorderedFit, double[]> own) {
    double[] row = Arrays.copyOf(own.apply(each.get(0)), count + each.size());
    for (int a = 0; a < each.size(); a++) {
      row[count + a] = own.apply(each.get(a))[count];
    }
    return row;
  }

  /** Two outcomes covary through the parameters alone. */
  private static double[] matrix(
      List<BorderedFit> each, int count, Function<BorderedFit, double[]> own) {
    int size = count + each.size();
    double[] all = new double[size * size];
    for (int j = 0; j < count; j++) {
      System.arraycopy(own.apply(each.get(0)), j * (count + 1), all, j * size, count);
    }
    for (int a = count; a < size; a++) {
      double[] bordered = own.apply(each.get(a - count));
      int border = count * (count + 1);
      all[a * size + a] = bordered[border + count];
      for (int j = 0; j < count; j++) {
        all[a * size + j] = bordered[border + j];
        all[j * size + a] = bordered[border + j];
      }
      for (int b = a + 1; b < size; b++) {
        double[] slopes = each.get(b - count).slopes;
        double shared = 0;
        for (int k = 0; k < slopes.length; k++) {
          shared += bordered[border + k] * slopes[k];
        }
        all[a * size + b] = shared;
        all[b * size + a] = shared;
      }
    }
    return all;
  }
}
