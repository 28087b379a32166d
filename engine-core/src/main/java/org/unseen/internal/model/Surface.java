package org.unseen.internal.model;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.formula.Design;

/**
 * One linear predictor, as a function of the covariates and of the reported parameters.
 *
 * @param part "occupancy", "abundance" or "detection"
 * @param species whose predictor it is; null for a single species or for the community's mean
 * @param scale the link
 * @param perVisit whether the design's rows are visits, not sites
 * @param design the columns as written, over every row of the survey's frame
 * @param coefficients for each column, the index of its coefficient among the parameters
 */
public record Surface(
    String part,
    @Nullable String species,
    Scale scale,
    boolean perVisit,
    Design design,
    int[] coefficients) {}
