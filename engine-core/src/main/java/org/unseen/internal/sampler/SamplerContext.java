package org.unseen.internal.sampler;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/**
 * What a model needs to make its sampler.
 *
 * @param kernels the kernels; ask them for a group at each use, as they may change during a run
 * @param schedule how much sampling is to come
 * @param rng a stream for tuning that all chains share
 * @param heartbeat to be ticked during long shared tuning
 */
public record SamplerContext(Kernels kernels, Schedule schedule, Rng rng, Heartbeat heartbeat) {}
