package org.unseen.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.unseen.InputException;
import org.unseen.SamplingDesign;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Table;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.ReplicateAnalysis;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.text.Numbers;

/**
 * Studies the Horvitz-Thompson total. The design's sites are the whole population. Each enters the
 * sample by its covariate "probability", unless the design asks for a simple random sample.
 */
public final class TotalProcedure implements Procedure<Table> {
  private static final String PROBABILITY = "probability";
  private static final String VALUE = "value";

  @Override
  public String model() {
    return "total";
  }

  @Override
  public Generator<Table> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.sites();
    StudyTable covariates = blueprint.section("covariates");
    int sample = blueprint.design().integer("sample", 1, plan.sites(), 0);
    if ((sample > 0) == covariates.has(PROBABILITY)) {
      throw blueprint
          .design()
          .refuse(
              "sample",
              "give either sample in [design], for a simple random sample, or a covariate named"
                  + " probability.");
    }
    for (String name : covariates.keys()) {
      if (!List.of(PROBABILITY, VALUE).contains(name)
          || plan.example().frame(Axis.SITE).column(name).isFactor()) {
        throw covariates.refuse(
            name, "a study of a total takes only the numeric covariates value and probability.");
      }
    }
    boolean valued = covariates.has(VALUE);
    return (truth, rng) -> {
      Frame population = plan.draw(rng).frame(Axis.SITE);
      double[] values = valued ? population.column(VALUE).values() : filled(plan.sites(), 1);
      double[] chances =
          sample > 0
              ? filled(plan.sites(), (double) sample / plan.sites())
              : population.column(PROBABILITY).values();
      truth.put("total", Arrays.stream(values).reduce(0, Double::sum));
      return drawSample(values, chances, sample, rng);
    };
  }

  @Override
  public BiFunction<Table, Truth, Table> reader(Blueprint blueprint, Reading reading) {
    return (table, truth) -> table;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** A simple random sample of a size, or independent entries if the size is 0. */
  private static Table drawSample(double[] values, double[] chances, int size, Rng rng) {
    Table.Builder table = Table.builder("the simulated sample", List.of(PROBABILITY, VALUE));
    int wanted = size;
    for (int unit = 0; unit < values.length; unit++) {
      if (!(chances[unit] >= 0 && chances[unit] <= 1)) {
        throw new InputException("The covariate probability must lie from 0 to 1 at every site.");
      }
      if (size > 0
          ? rng.nextInt(values.length - unit) < wanted
          : Variates.bernoulli(rng, chances[unit])) {
        wanted--;
        table.add(Numbers.exact(chances[unit]), Numbers.exact(values[unit]));
      }
    }
    return table.build();
  }

  @Override
  public ReplicateAnalysis<Table> analysis(StudyTable fit, Blueprint blueprint) {
    String word =
        blueprint.design().has("sample")
            ? fit.choice("design", "simple", "independent")
            : fit.choice("design", "independent", "simple");
    SamplingDesign design = SamplingDesign.valueOf(word.toUpperCase(Locale.ROOT));
    return (sample, seed, kernels) ->
        UnitSample.of(sample, PROBABILITY, VALUE).estimate(design).findings();
  }

  @Override
  public Map<String, Table> tables(Table sample) {
    return Map.of("data", sample);
  }
}
