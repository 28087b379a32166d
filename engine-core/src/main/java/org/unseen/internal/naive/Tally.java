package org.unseen.internal.naive;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.unseen.Estimate;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** The species or animals that were seen, taken for all that there are. It has no likelihood. */
final class Tally implements Model, Pointwise {
  private static final String REASON = "a count of what was seen has no likelihood";

  private final String unit;
  private final long seen;

  Tally(Dataset data) {
    unit = data instanceof CaptureHistories ? "animal" : "species";
    if (data instanceof CaptureHistories histories) {
      seen = histories.animals();
    } else {
      IntUnaryOperator sites =
          data instanceof SurveyData survey
              ? survey::sitesDetected
              : ((SpeciesMatrix) data)::sitesDetected;
      seen =
          IntStream.range(0, data.speciesNames().size())
              .map(sites)
              .filter(count -> count > 0)
              .count();
    }
  }

  @Override
  public String title() {
    return "The number seen, naive: detection is ignored";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.total("N", "If nothing was missed, the number is {}{}."));
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    return new Optimum(
        List.of(new Estimate(seen, 0, seen, seen)),
        new double[] {seen},
        new double[1],
        Double.NaN,
        0,
        (int) seen,
        Double.NaN,
        Map.of(),
        true,
        List.of(),
        null,
        EffectErrors.none(1));
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    throw new IllegalStateException(REASON);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return this;
  }

  @Override
  public String obstacle() {
    return REASON;
  }

  @Override
  public String unit() {
    return unit;
  }

  @Override
  public int units() {
    return (int) seen;
  }

  @Override
  public void logLikelihood(double[] parameters, double[] byUnit) {
    throw new IllegalStateException(REASON);
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    throw new IllegalStateException(REASON);
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset data) {
    throw new IllegalStateException(REASON);
  }
}
