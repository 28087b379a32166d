package org.unseen.benchmarks;

import static org.unseen.benchmarks.KernelCase.ELEMENTS;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.RichnessKernels.Betas;
import org.unseen.internal.kernel.RichnessKernels.Ladder;
import org.unseen.internal.kernel.RisingProduct;
import org.unseen.internal.random.Rng;

/** The kernel table's rows for beta richness. */
final class RichnessKernelCases {
  private static final int VISITS = 18;
  private static final int SPECIES = 32;
  private static final int ROWS = ELEMENTS / SPECIES;

  private final Rng rng = Rng.seeded(1);
  private final double[] shapes = KernelCases.uniforms(rng, 0.5, 50);
  private final double[] arguments = new double[ELEMENTS];
  private final double[] out = new double[ELEMENTS];
  private final double[][] sums = new double[ROWS + 1][SPECIES];
  private final Betas betas = Betas.of(ELEMENTS);
  private final Ladder ladder;

  RichnessKernelCases() {
    System.arraycopy(shapes, 0, betas.a(), 0, ELEMENTS);
    System.arraycopy(KernelCases.uniforms(rng, 0.5, 50), 0, betas.b(), 0, ELEMENTS);
    RisingProduct visits = new RisingProduct(VISITS);
    visits.rescale(1.0 / (VISITS * ROWS));
    double[] once = new double[SPECIES];
    Arrays.fill(once, 1);
    ladder = new Ladder(visits, once, once, shapes, new double[SPECIES]);
  }

  List<KernelCase> all() {
    return List.of(
        new KernelCase("Richness term for 18 visits", 27, kernels -> () -> climb(kernels)),
        new KernelCase("Log gamma", 74, kernels -> () -> logGamma(kernels)),
        new KernelCase("Beta proposal", 157, 4, false, kernels -> () -> proposeBeta(kernels)));
  }

  private double climb(Kernels kernels) {
    kernels.richness().climb(ladder, 3, sums, 0, ROWS);
    return sums[ROWS][0];
  }

  private double logGamma(Kernels kernels) {
    System.arraycopy(shapes, 0, arguments, 0, ELEMENTS);
    kernels.richness().logGamma(arguments, out, ELEMENTS);
    return out[0];
  }

  private double proposeBeta(Kernels kernels) {
    kernels.richness().proposeBeta(rng.nextLong(), betas, ELEMENTS);
    return betas.values()[0];
  }
}
