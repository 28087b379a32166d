package org.unseen.internal.study.supply;

import java.util.Map;

/**
 * Asks for one replicate's data set.
 *
 * @param scenario its number in the study, from 1
 * @param group its place among the catalogue's groups, from 0
 * @param replicate from 1
 * @param seed from the replicate's own stream, and below 2^53
 * @param design the scenario's {@code [design]} and {@code [violations]}, by key
 * @param truth the values of {@code [truth]}, drawn for this replicate if they are random
 */
public record DataRequest(
    int scenario,
    int group,
    int replicate,
    long seed,
    Map<String, Object> design,
    Map<String, Double> truth) {}
