package org.unseen.internal.kernel;

/** The back end of plain loops. Each group's class is loaded when it is first asked for. */
public final class ScalarKernels implements Kernels {
  public static final Kernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public VectorKernels vectors() {
    return ScalarVectorKernels.INSTANCE;
  }

  @Override
  public LaneKernels lanes() {
    return ScalarLaneKernels.INSTANCE;
  }

  @Override
  public LatentKernels latent() {
    return ScalarLatentKernels.INSTANCE;
  }

  @Override
  public DetectionKernels detection() {
    return ScalarDetectionKernels.INSTANCE;
  }

  @Override
  public SeriesKernels series() {
    return ScalarSeriesKernels.INSTANCE;
  }

  @Override
  public BatchKernels batches() {
    return ScalarBatchKernels.INSTANCE;
  }

  @Override
  public RichnessKernels richness() {
    return ScalarRichnessKernels.INSTANCE;
  }

  @Override
  public MultispeciesKernels multispecies() {
    return ScalarMultispeciesKernels.INSTANCE;
  }

  @Override
  public SingleOddsKernels singleOdds() {
    return ScalarSingleOddsKernels.INSTANCE;
  }

  /** The dot product of whole arrays, for set-up work that has no kernels at hand. */
  public static double dot(double[] one, double[] other) {
    return INSTANCE.vectors().dot(one, other, one.length);
  }

  /** The sum of a whole array, likewise. */
  public static double sum(double[] values) {
    return INSTANCE.vectors().sum(values, values.length);
  }
}
