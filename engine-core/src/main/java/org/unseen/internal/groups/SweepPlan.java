package org.unseen.internal.groups;

import java.util.List;

/**
 * How a {@link StagedChain} moves.
 *
 * @param stages in the order of a sweep
 * @param shortSteps for each stage, the share of sweeps in which it takes one after its leap
 * @param warps shape the proposals
 * @param sweeps in one transition
 */
record SweepPlan(List<Stage> stages, double[] shortSteps, Warps warps, int sweeps) {}
