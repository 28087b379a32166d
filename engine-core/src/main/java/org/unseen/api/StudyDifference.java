package org.unseen.api;

import java.util.Map;
import org.unseen.MonteCarlo;

/**
 * One fit's measures less another's, on the same data sets. Each but the power is over the
 * replicates in which both fits have it. What does not apply is NaN.
 *
 * @param scenario the scenario's value on each axis of the grid
 * @param fit the later fit's name
 * @param versus the earlier fit's name
 * @param parameter one that both report
 * @param pairs the replicates in which both gave an estimate
 * @param bias the mean difference of the estimates
 * @param rmse the difference in root mean squared error
 * @param coverage the difference in coverage
 * @param width the mean difference in the intervals' width
 * @param power the difference in power, over all replicates
 */
public record StudyDifference(
    Map<String, String> scenario,
    String fit,
    String versus,
    String parameter,
    int pairs,
    MonteCarlo bias,
    MonteCarlo rmse,
    MonteCarlo coverage,
    MonteCarlo width,
    MonteCarlo power) {}
