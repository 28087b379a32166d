package org.unseen.api;

import java.util.Map;
import org.unseen.MonteCarlo;

/**
 * How one fit fared by the criterion that a study names as {@code select}.
 *
 * @param scenario the scenario's value on each axis of the grid
 * @param fit the fit's name
 * @param failed the replicates in which it had no value of the criterion
 * @param share the share of all replicates in which it came first
 * @param weight its mean weight, as Akaike's
 */
public record StudySelection(
    Map<String, String> scenario, String fit, int failed, MonteCarlo share, MonteCarlo weight) {}
