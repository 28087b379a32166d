package org.unseen.internal.groups;

import java.util.List;

/**
 * How a {@link StagedChain} moves.
 *
 * @param stages in the order of a sweep
 * @param slices for each stage of one unit, the share of sweeps in which it takes a slice step too
 * @param warps shape the proposals
 * @param sweeps in one transition
 */
record SweepPlan(List<Stage> stages, double[] slices, Warps warps, int sweeps) {}
