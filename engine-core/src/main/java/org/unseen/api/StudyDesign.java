package org.unseen.api;

import java.util.Map;
import org.unseen.MonteCarlo;

/**
 * A design, or an effect, that a study's search tried.
 *
 * @param scenario its value on each axis, those that were searched among them
 * @param cost at the study's prices, or else its number of visits
 * @param achieved its power or width in the search; NaN if it was tried on fresh replicates only
 * @param replicates the number on which that rests
 * @param confirmed the same on fresh replicates; NaN if it was not tried there
 * @param chosen whether it is the answer, under its values of the axes that are not searched
 * @param lower with {@code upper}, a 95% interval for the first adequate value of a searched range;
 *     NaN for a design that was not chosen, and for an end beyond the range
 * @param upper the other end
 */
public record StudyDesign(
    Map<String, String> scenario,
    double cost,
    MonteCarlo achieved,
    int replicates,
    MonteCarlo confirmed,
    boolean chosen,
    double lower,
    double upper) {}
