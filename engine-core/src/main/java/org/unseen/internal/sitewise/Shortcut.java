package org.unseen.internal.sitewise;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;

/** A survey's likelihood with the work of equal sites done once. Immutable. */
public interface Shortcut {
  /** A new workspace for the log-likelihood. */
  LogDensity likelihood(Kernels kernels);

  /** A new workspace for the outcomes, which draws at any point; null if they need every site. */
  default @Nullable Outcomes outcomes(Kernels kernels) {
    return null;
  }
}
