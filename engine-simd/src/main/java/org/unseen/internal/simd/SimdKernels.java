package org.unseen.internal.simd;

import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.DetectionKernels;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneKernels;
import org.unseen.internal.kernel.LatentKernels;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.kernel.RichnessKernels;
import org.unseen.internal.kernel.SeriesKernels;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.kernel.VectorKernels;

/** The vector back end, found by name. Each group's class is loaded when it is first asked for. */
public final class SimdKernels implements Kernels {
  public static final Kernels INSTANCE = new SimdKernels();

  /** Why these kernels should not run on this processor; empty if they should. */
  public static final String OBSTACLE =
      System.getProperty(Lanes.FORCED_BITS) == null ? Processor.obstacle() : "";

  private SimdKernels() {}

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public VectorKernels vectors() {
    return SimdVectorKernels.INSTANCE;
  }

  @Override
  public LaneKernels lanes() {
    return SimdLaneKernels.INSTANCE;
  }

  @Override
  public LatentKernels latent() {
    return SimdLatentKernels.INSTANCE;
  }

  @Override
  public DetectionKernels detection() {
    return SimdDetectionKernels.INSTANCE;
  }

  @Override
  public SeriesKernels series() {
    return SimdSeriesKernels.INSTANCE;
  }

  @Override
  public BatchKernels batches() {
    return SimdBatchKernels.INSTANCE;
  }

  @Override
  public RichnessKernels richness() {
    return SimdRichnessKernels.INSTANCE;
  }

  @Override
  public MultispeciesKernels multispecies() {
    return SimdMultispeciesKernels.INSTANCE;
  }

  @Override
  public SingleOddsKernels singleOdds() {
    return SimdSingleOddsKernels.INSTANCE;
  }
}
