package org.unseen.internal.family.capture;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.prior.Priors;

/** Small sets of histories, and their likelihood written out animal by animal. */
final class Histories {
  static final CaptureHistories FEW =
      of("1000 5", "0100 3", "0010 3", "0001 2", "1100 2", "0101 1", "1011 1", "0111 1", "1111 2");

  private Histories() {}

  /** From rows such as "0110 3". */
  static CaptureHistories of(String... rows) {
    int occasions = rows[0].indexOf(' ');
    int[][] captures =
        Arrays.stream(rows)
            .map(row -> row.chars().limit(occasions).map(digit -> digit - '0').toArray())
            .toArray(int[][]::new);
    int[] frequencies =
        Arrays.stream(rows)
            .mapToInt(row -> Integer.parseInt(row.substring(occasions + 1)))
            .toArray();
    return CaptureHistories.of("histories", occasions, captures, frequencies);
  }

  static FitOptions options(String model, String method) {
    return FitOptions.of(ModelKind.CAPTURE).with(Option.MODEL, model).with(Option.METHOD, method);
  }

  static Model model(Dataset data, FitOptions options) {
    return new CaptureFamily().prepare(data, options, new Priors(options.priors()));
  }

  /** The chance of one of the histories, or of none at all if {@code history} is -1. */
  static double chance(CaptureHistories data, int history, String model, double[] values) {
    if (model.equals("Mh")) {
      double sum = 0;
      for (int node = -40; node <= 40; node++) {
        double p = 1 / (1 + Math.exp(-values[0] - values[1] * node / 5));
        sum += chance(data, history, "M0", new double[] {p}) * Math.exp(-node * node / 50.0);
      }
      return sum / 5 / Math.sqrt(2 * Math.PI);
    }
    double product = 1;
    boolean marked = false;
    for (int occasion = 0; occasion < data.occasions(); occasion++) {
      double p = values[model.equals("Mt") ? occasion : model.equals("Mb") && marked ? 1 : 0];
      boolean caught = history >= 0 && data.caught(history, occasion);
      product *= caught ? p : 1 - p;
      marked |= caught;
    }
    return product;
  }

  /** The multinomial log-likelihood of N followed by the model's parameters. */
  static double logLikelihood(CaptureHistories data, String model, double[] point) {
    double[] values = Arrays.copyOfRange(point, 1, point.length);
    double unseen = point[0] - data.animals();
    double sum =
        LogGamma.value(point[0] + 1)
            - LogGamma.value(unseen + 1)
            + unseen * Math.log(chance(data, -1, model, values));
    for (int history = 0; history < data.histories(); history++) {
      sum +=
          data.frequency(history) * Math.log(chance(data, history, model, values))
              - LogGamma.value(data.frequency(history) + 1);
    }
    return sum;
  }
}
