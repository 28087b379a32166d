package org.unseen.internal.simd;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.RichnessKernels;
import org.unseen.internal.kernel.RichnessKernels.Betas;
import org.unseen.internal.kernel.RichnessKernels.Ladder;
import org.unseen.internal.kernel.RisingProduct;
import org.unseen.internal.random.Rng;

class RichnessTwinsTest {
  private static final int SITES = 12;

  @Test
  void sumsAndTheirDrawsAgree() {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          int width = LaneSums.padded(n);
          Ladder ladder = ladder(rng, width, 1 + n % 19);
          double[][] sums = new double[SITES + 1][width];
          kernels.richness().climb(ladder, 0.01 + rng.uniform(), sums, 0, SITES);
          double[] limits = new double[width];
          Arrays.setAll(limits, lane -> rng.uniform() * sums[SITES][lane]);
          double[] counts = new double[width];
          kernels.richness().countBelow(sums, limits, counts, width);
          return Twins.joined(Twins.joined(sums), counts);
        });
  }

  @Test
  void logGammasAgree() {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          double[] out = new double[LaneSums.padded(n)];
          kernels.richness().logGamma(positives(rng, out.length, 50), out, out.length);
          return out;
        });
  }

  @Test
  void betaProposalsAgree() {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          Betas betas = betas(rng, LaneSums.padded(n));
          kernels.richness().proposeBeta(rng.nextLong(), betas, LaneSums.padded(n));
          return Twins.joined(betas.shifts(), betas.values());
        });
  }

  @Test
  void noVectorIsBoxed() {
    Rng rng = Rng.seeded(1);
    RichnessKernels kernels = Twins.SIMD.richness();
    Ladder ladder = ladder(rng, 32, 7);
    double[][] sums = new double[SITES + 1][32];
    Betas betas = betas(rng, 32);
    double[] x = new double[32];
    double[] out = new double[32];
    Twins.assertCompilesWithoutBoxing(
        () -> {
          kernels.climb(ladder, 2, sums, 0, SITES);
          kernels.countBelow(sums, sums[SITES / 2], out, 32);
          Arrays.fill(x, 2.5);
          kernels.logGamma(x, out, 32);
          kernels.proposeBeta(5, betas, 32);
        });
  }

  private static Ladder ladder(Rng rng, int width, int visits) {
    double[] seenAt =
        Arrays.stream(Twins.uniforms(rng, width, 0, SITES)).map(Math::ceil).sorted().toArray();
    double[] detections =
        Arrays.stream(seenAt).map(sites -> Math.ceil(sites * visits * rng.uniform())).toArray();
    RisingProduct product = new RisingProduct(visits);
    product.rescale(0.3 / visits);
    return new Ladder(
        product, seenAt, detections, Twins.uniforms(rng, SITES, 1, 20), new double[width]);
  }

  private static Betas betas(Rng rng, int n) {
    Betas betas = Betas.of(n);
    System.arraycopy(positives(rng, n, 9), 0, betas.a(), 0, n);
    System.arraycopy(positives(rng, n, 9), 0, betas.b(), 0, n);
    return betas;
  }

  private static double[] positives(Rng rng, int n, double largestLog) {
    return Arrays.stream(Twins.uniforms(rng, n, -largestLog, largestLog))
        .map(StrictMath::exp)
        .toArray();
  }
}
