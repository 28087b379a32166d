package org.unseen.internal.simd;

import static org.unseen.internal.simd.Twins.joined;
import static org.unseen.internal.simd.Twins.uniforms;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.SeriesKernels.Moments;
import org.unseen.internal.kernel.SeriesKernels.Series;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

class SurveyTwinsTest {
  /** Inputs for every kernel of both groups. Extreme ones overflow, or are too long to invert. */
  private static final class Work {
    private final int n;
    private final int visits;
    private final Series series;
    private final double[] uniforms;
    private final double[] start;
    private final double[] step;
    private final double[] zero;
    private final double[] odds;
    private final double[][] out;
    private final Moments moments;
    private final double[] flags = new double[3];

    Work(Rng rng, int sites, boolean extreme) {
      n = LaneSums.padded(sites);
      visits = 1 + sites % 5;
      int[] degrees = new int[n / LaneSums.LANES];
      Arrays.setAll(degrees, group -> rng.nextInt(extreme ? 120 : 30));
      double[] coefficients =
          uniforms(rng, Arrays.stream(degrees).sum() * LaneSums.LANES + n, 0, 2);
      series = new Series(degrees, coefficients, uniforms(rng, n, 0.1, 1));
      uniforms = uniforms(rng, n, 0, 1);
      start = uniforms(rng, n, 0, extreme ? 130 : 4);
      step = uniforms(rng, n, 0, extreme ? 0.9 : 0.3);
      zero = new double[n];
      Arrays.setAll(zero, i -> Portable.exp(start[i] / step[i] * Portable.log1p(-step[i])));
      odds =
          Arrays.stream(uniforms(rng, visits * n, -3, 3))
              .map(x -> Portable.exp(extreme ? 90 * x : x))
              .toArray();
      if (extreme && n > 0) {
        coefficients[sites % LaneSums.LANES] = Double.NaN;
      }
      out = new double[7][n];
      moments = new Moments(new double[n], new double[n], new double[n]);
    }

    void run(Kernels kernels) {
      flags[0] = kernels.series().sum(series, start, step, out[0], n) ? 1 : 0;
      kernels.series().moments(series, start, step, moments, n);
      kernels.series().drawTerm(uniforms, series, start, step, out[0], out[1], n);
      flags[1] = kernels.series().addVariates(uniforms, start, step, zero, out[2], n) ? 1 : 0;
      flags[2] = kernels.detection().missChances(odds, visits, out[3], out[4], n) ? 1 : 0;
      kernels.detection().sumOutPresence(odds, out[3], visits % 2, out[5], out[6], n);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void giveTheSameBits(boolean extreme) {
    Twins.assertSameBits(
        (kernels, rng, n) -> {
          Work work = new Work(rng, n, extreme);
          work.run(kernels);
          Moments moments = work.moments;
          return joined(
              joined(work.out), moments.means(), moments.variances(), moments.slopes(), work.flags);
        });
  }

  @Test
  void boxNoVector() {
    Work work = new Work(Rng.seeded(1), 62, false);
    Twins.assertCompilesWithoutBoxing(() -> work.run(Twins.SIMD));
  }
}
