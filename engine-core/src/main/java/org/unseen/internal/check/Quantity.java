package org.unseen.internal.check;

import org.jspecify.annotations.Nullable;

/**
 * Something estimated at every site or visit.
 *
 * @param name such as "abundance", "expected_abundance" or "N"
 * @param species whose it is; null for a single species, a community's mean or all species together
 * @param perVisit whether the rows are visits, not sites
 */
public record Quantity(String name, @Nullable String species, boolean perVisit, Intervals values) {}
