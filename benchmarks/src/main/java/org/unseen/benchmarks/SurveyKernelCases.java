package org.unseen.benchmarks;

import static org.unseen.benchmarks.KernelCase.ELEMENTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.unseen.internal.family.nmixture.AbundanceLaw;
import org.unseen.internal.family.nmixture.AbundanceUpdate;
import org.unseen.internal.family.nmixture.BlockCounts;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.SeriesKernels.Series;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * The kernel table's rows for N-mixtures and the occupancy of one species. An element is a site.
 */
final class SurveyKernelCases {
  private static final int VISITS = 3;
  private static final int DEGREE = 8;

  private final Rng rng = Rng.seeded(1);
  private final double[] chances = KernelCases.uniforms(rng, 0.05, 0.2);
  private final double[] zeros = new double[ELEMENTS];
  private final double[] first = new double[ELEMENTS];
  private final double[] second = new double[ELEMENTS];

  List<KernelCase> all() {
    // An N update passes 2 uniforms at 12 instructions, an exp at 20, and 25 more, then 8 for each
    // term of its series and 8 for each animal that the unluckiest of 8 lanes missed.
    return List.of(
        new KernelCase(
            "N for about 3 animals", 69 + 8 * 3 + 8 * 2, 4, true, kernels -> update(kernels, 3)),
        new KernelCase(
            "N for about 20 animals", 69 + 8 * 18 + 8 * 6, 4, true, kernels -> update(kernels, 20)),
        new KernelCase("Horner, " + DEGREE + " terms", 5 + 2 * DEGREE, this::horner),
        new KernelCase(
            "Occupancy, " + VISITS + " visits, from odds", 2 * (VISITS - 1) + 9, this::occupancy));
  }

  /** The whole update of a block where something was seen: its series, and a draw at each site. */
  private DoubleSupplier update(Kernels kernels, double mean) {
    int[] counts = new int[ELEMENTS * VISITS];
    for (int site = 0; site < ELEMENTS; site++) {
      int animals = Math.max(1, Variates.poisson(rng, mean));
      for (int visit = 0; visit < VISITS; visit++) {
        counts[site * VISITS + visit] =
            Math.max(visit == 0 ? 1 : 0, Variates.binomial(rng, animals, 0.5));
      }
    }
    List<SiteBlock> blocks = SiteLayout.cut(counts, 1, VISITS);
    AbundanceLaw law = new AbundanceLaw(blocks.get(0), BlockCounts.of(blocks).get(0), false);
    AbundanceUpdate update = new AbundanceUpdate(kernels, ELEMENTS);
    double[] means = KernelCases.uniforms(rng, mean, mean);
    double[] logRates = new double[ELEMENTS];
    Arrays.setAll(logRates, i -> StrictMath.log(mean * chances[i]));
    return () -> {
      law.setPoisson(kernels, means, chances);
      law.sumSeries(kernels, logRates);
      update.draw(law, null, rng, first);
      return first[0];
    };
  }

  private DoubleSupplier horner(Kernels kernels) {
    int[] degrees = new int[ELEMENTS / LaneSums.LANES];
    Arrays.fill(degrees, DEGREE);
    double[] coefficients = new double[(DEGREE + 1) * ELEMENTS];
    Arrays.setAll(coefficients, i -> rng.uniform());
    Series series = new Series(degrees, coefficients, chances);
    return () -> {
      kernels.series().sum(series, chances, zeros, first, ELEMENTS);
      return first[0];
    };
  }

  private DoubleSupplier occupancy(Kernels kernels) {
    double[] odds = new double[VISITS * ELEMENTS];
    Arrays.setAll(odds, i -> rng.exponential());
    return () -> {
      kernels.detection().missChances(odds, VISITS, first, second, ELEMENTS);
      kernels.detection().sumOutPresence(chances, first, 1, first, second, ELEMENTS);
      return first[0];
    };
  }
}
