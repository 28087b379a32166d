package org.unseen.internal.additive;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;

/** A model that can be fitted by expectation-maximisation. */
public interface EmFitted {
  Climber emClimber(Kernels kernels, LogDensity likelihood);
}
