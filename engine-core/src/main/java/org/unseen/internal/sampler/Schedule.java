package org.unseen.internal.sampler;

/**
 * How much sampling to do.
 *
 * @param chains the number of chains
 * @param warmup iterations of tuning, which are discarded
 * @param draws draws kept from each chain
 * @param thin iterations for each kept draw
 * @param nutsOnly whether the independence sampler is ruled out
 */
public record Schedule(int chains, int warmup, int draws, int thin, boolean nutsOnly) {}
