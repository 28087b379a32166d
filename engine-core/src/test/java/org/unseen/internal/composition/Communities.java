package org.unseen.internal.composition;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.unseen.ResponseFamily;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

/** Small communities and their analyses, for tests. */
final class Communities {
  private Communities() {}

  /** Alternate sites are in groups a and b, and effort runs from 1 to 1000. */
  static Frame sites(int count) {
    String[] group = new String[count];
    String[] block = new String[count];
    double[] x = new double[count];
    double[] effort = new double[count];
    Arrays.setAll(group, i -> i % 2 == 0 ? "a" : "b");
    Arrays.setAll(block, i -> "block" + i / 4);
    Arrays.setAll(x, i -> Math.sin(2.0 * i));
    Arrays.setAll(effort, i -> Math.pow(1000, i / (count - 1.0)));
    return Frame.builder("sites.csv", count)
        .add("group", group)
        .add("block", block)
        .add("x", x)
        .add("effort", effort)
        .build();
  }

  static SpeciesMatrix matrix(double[]... species) {
    double[] values = Arrays.stream(species).flatMapToDouble(Arrays::stream).toArray();
    return SpeciesMatrix.of(
        "counts.csv", Names.numbered(species.length), Names.numbered(species[0].length), values);
  }

  /** Species that respond in their own ways to the group and to x. */
  static SpeciesMatrix simulate(
      ResponseFamily family, int species, int sites, double level, long seed) {
    Rng rng = Rng.seeded(seed);
    double[] x = sites(sites).column("x").values();
    double[][] predictors = new double[species][sites];
    for (double[] predictor : predictors) {
      double group = 0.4 * rng.normal();
      double slope = 0.4 * rng.normal();
      Arrays.setAll(predictor, i -> level + group * (i % 2) + slope * x[i]);
    }
    double[] values = new CorrelatedSpecies(family, 0.5, 1.5, false, 0.2).draw(predictors, rng);
    return SpeciesMatrix.of("counts.csv", Names.numbered(species), Names.numbered(sites), values);
  }

  /** The family is its label, and then any variance power, as in "tweedie 1.5". */
  static CompositionOptions options(
      String formula, String family, boolean siteEffects, int resamples) {
    String[] words = family.split(" ", -1);
    OptionalDouble power =
        words.length > 1 ? OptionalDouble.of(Double.parseDouble(words[1])) : OptionalDouble.empty();
    return new CompositionOptions(
        Formula.parse(formula),
        CompositionOptions.family(words[0]),
        power,
        siteEffects,
        null,
        null,
        resamples,
        1);
  }

  static CompositionAnalysis analysis(SpeciesMatrix matrix, CompositionOptions options) {
    return new CompositionAnalysis(matrix, sites(matrix.sites()), options, ScalarKernels.INSTANCE);
  }

  static CompositionOutcome test(SpeciesMatrix matrix, CompositionOptions options) {
    return analysis(matrix, options).run(new Scheduler(1), Progress.NONE);
  }
}
