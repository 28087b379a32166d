package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.additive.Penalty;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.WeightedSum;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SharedSurvey;
import org.unseen.internal.sitewise.SurveyModel;

/**
 * One step of expectation-maximisation, which never lowers the penalised likelihood. A negative
 * binomial's size then moves on the likelihood itself (Liu and Rubin 1994, Biometrika 81, 633).
 */
public final class EmStep {
  private final LogDensity likelihood;
  private final boolean hasSize;
  private final List<Expectation> layers = new ArrayList<>();
  private final double[] copies;

  public EmStep(Kernels kernels, SurveyModel model, LogDensity likelihood) {
    this.likelihood = likelihood;
    PreparedSurvey prepared = model.prepared();
    hasSize = prepared.regression().estimatedScalars() > 0;
    SharedSurvey distinct = model.distinct();
    List<SharedSurvey.Layer> all =
        distinct == null
            ? List.of(new SharedSurvey.Layer(1, prepared.regression()))
            : distinct.layers();
    for (SharedSurvey.Layer layer : all) {
      layers.add(new Expectation(kernels, prepared.coordinates(), layer.regression()));
    }
    copies = SharedSurvey.Layer.weights(all);
  }

  /** The point after this one. */
  public double[] from(double[] point, Penalty penalty) {
    layers.forEach(layer -> layer.expect(point));
    double[] next = point.clone();
    for (int p = 0; p < layers.get(0).parts().size(); p++) {
      int place = p;
      LogDensity part =
          new WeightedSum(layers.stream().map(layer -> layer.parts().get(place)).toList(), copies);
      int from = layers.get(0).parts().get(p).design().first();
      int to = from + part.dimension();
      double[] start = Arrays.copyOfRange(point, from, to);
      double[] fitted = penalty.slice(from, to).maximise(part, start).point();
      System.arraycopy(fitted, 0, next, from, fitted.length);
    }
    if (hasSize) {
      double[] logSize = {next[next.length - 1]};
      next[next.length - 1] = Newton.maximise(new SizeAlone(next), logSize).point()[0];
    }
    return next;
  }

  /** The likelihood as a function of the log of the size. */
  private final class SizeAlone implements LogDensity {
    private final double[] whole;
    private final double[] slopes;

    SizeAlone(double[] point) {
      whole = point.clone();
      slopes = new double[point.length];
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double value(double[] logSize) {
      whole[whole.length - 1] = logSize[0];
      return likelihood.value(whole);
    }

    @Override
    public double value(double[] logSize, double[] gradient) {
      whole[whole.length - 1] = logSize[0];
      double value = likelihood.value(whole, slopes);
      gradient[0] = slopes[whole.length - 1];
      return value;
    }
  }
}
