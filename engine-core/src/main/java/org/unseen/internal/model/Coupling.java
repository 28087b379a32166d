package org.unseen.internal.model;

/**
 * Marks species whose presences depend on one another. Each one's occupancy surface then gives its
 * log odds when all others are absent, and {@code JointOccupancy} turns those into occupancies.
 *
 * @param species how many there are, in the order of their occupancy surfaces
 * @param firstInteraction where the pairs' coefficients start among the parameters. Each pair has
 *     one, unless the model has surfaces for them.
 */
public record Coupling(int species, int firstInteraction) {}
