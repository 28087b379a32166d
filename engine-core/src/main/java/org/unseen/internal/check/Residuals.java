package org.unseen.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.model.UsedVisits;
import org.unseen.internal.random.Rng;

/**
 * How far each count lies from what a fit expects, with the latent states summed out. The values
 * are at (species * sites + site) * visits + visit, and NaN where the fit used no count.
 *
 * @param response the count less its expectation
 * @param pearson that over the count's standard deviation
 * @param quantile the randomised quantile residual of Dunn and Smyth (1996)
 */
public record Residuals(
    List<String> species,
    List<String> sites,
    double[] response,
    double[] pearson,
    double[] quantile) {
  private static final int REPLICATES = 2000;

  /** The count's distribution is simulated, and so is its mean unless that is a plain product. */
  public static Residuals of(FitResult fit, Kernels kernels, long seed) {
    ModelKind kind = fit.problem().options().kind();
    if (kind != ModelKind.OCCUPANCY && kind != ModelKind.NMIXTURE) {
      throw new InputException(
          "A {} fit has no residuals, as its data list only what was seen at least once."
              + " Check its goodness of fit instead.",
          kind.word());
    }
    Dataset data = fit.problem().data();
    double[] observed = values(data);
    if (data instanceof SurveyData survey) {
      UsedVisits usage = new UsedVisits(data, fit.problem().model());
      int rows = survey.sites() * survey.visits();
      Arrays.setAll(observed, cell -> usage.used(cell % rows) ? observed[cell] : Double.NaN);
    }
    int cells = observed.length;
    double[] errors = new double[cells];
    double[] squares = new double[cells];
    int[] below = new int[cells];
    int[] equal = new int[cells];
    Replication replication = new Replication(fit, kernels);
    for (int i = 0; i < REPLICATES; i++) {
      double[] simulated = values(replication.data(i, REPLICATES, seed));
      for (int cell = 0; cell < cells; cell++) {
        double error = observed[cell] - simulated[cell];
        errors[cell] += error;
        squares[cell] += error * error;
        below[cell] += error > 0 ? 1 : 0;
        equal[cell] += error == 0 ? 1 : 0;
      }
    }
    double[] expected = product(fit, kernels, cells);
    double[] response = new double[cells];
    double[] pearson = new double[cells];
    double[] quantile = new double[cells];
    Rng rng = Rng.seeded(seed);
    for (int cell = 0; cell < cells; cell++) {
      double mean = errors[cell] / REPLICATES;
      response[cell] = expected == null ? mean : observed[cell] - expected[cell];
      pearson[cell] = response[cell] / Math.sqrt(squares[cell] / REPLICATES - mean * mean);
      double rank = (below[cell] + rng.uniform() * (equal[cell] + 1)) / (REPLICATES + 1);
      quantile[cell] = Double.isNaN(mean) ? mean : Special.normalQuantile(rank);
    }
    return new Residuals(data.speciesNames(), data.siteNames(), response, pearson, quantile);
  }

  private static double[] values(Dataset data) {
    if (data instanceof SurveyData survey) {
      return Arrays.stream(survey.counts())
          .mapToDouble(count -> count == SurveyData.MISSING ? Double.NaN : count)
          .toArray();
    }
    SpeciesMatrix matrix = (SpeciesMatrix) data;
    double[] values = new double[matrix.species() * matrix.sites()];
    Arrays.setAll(values, cell -> matrix.value(cell / matrix.sites(), cell % matrix.sites()));
    return values;
  }

  /** Each count's expectation, where that is the product of one species' surfaces. */
  private static double @Nullable [] product(FitResult fit, Kernels kernels, int cells) {
    Model model = fit.problem().model();
    Set<Part> parts = model.surfaces().stream().map(Surface::part).collect(Collectors.toSet());
    boolean plain =
        fit.problem().options().kind() == ModelKind.OCCUPANCY
            ? parts.equals(Set.of(Part.OCCUPANCY, Part.DETECTION))
            : parts.equals(Set.of(Part.ABUNDANCE, Part.DETECTION))
                || parts.equals(Set.of(Part.ABUNDANCE, Part.OCCUPANCY, Part.DETECTION));
    if (!plain || !(fit.problem().data() instanceof SurveyData survey) || survey.species() > 1) {
      return null;
    }
    double[] expected = new double[cells];
    Arrays.fill(expected, 1);
    try (Execution execution = Execution.serial(kernels)) {
      Predictor predictor = new Predictor(Inference.of(fit), execution);
      for (Surface surface : model.surfaces()) {
        double[] values = predictor.surface(surface).estimate();
        int cellsInARow = cells / values.length;
        Arrays.setAll(expected, cell -> expected[cell] * values[cell / cellsInARow]);
      }
    }
    return expected;
  }
}
