package org.unseen.internal.kernel;

/**
 * A back end: one implementation of every group of kernels. All back ends give the same bits, so
 * one may take over from another in mid-run. Ask for a group at each evaluation; do not keep it.
 */
public interface Kernels {
  /** "simd" or "scalar": the kernels that are doing the work now. */
  String name();

  /** Whether vector kernels are doing the work now. */
  default boolean isVectorised() {
    return name().equals("simd");
  }

  /** Arithmetic and elementary functions on arrays. */
  VectorKernels vectors();

  /** Linear algebra on many small regressions at once. */
  LaneKernels lanes();

  /** The updates of the binary latent states. */
  LatentKernels latent();

  /** The likelihood of one species' repeated visits. */
  DetectionKernels detection();

  /** The sums and the N update of the N-mixture. */
  SeriesKernels series();

  /** Likelihoods in single precision, with a proposal in each lane. */
  BatchKernels batches();

  /** The sums and beta variates of the beta richness model. */
  RichnessKernels richness();

  /** The occupancy likelihood of one species among several. */
  MultispeciesKernels multispecies();

  /** One species' likelihood in single precision. */
  SingleOddsKernels singleOdds();

  /** Hears that a whole fit took a few milliseconds, so that its arrays must be short. */
  default void noteSmallFit() {}
}
