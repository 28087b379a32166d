package org.unseen.internal.peer;

import java.util.Map;
import java.util.function.Function;

/**
 * A model, with our priors, as another engine takes it.
 *
 * @param code the model; for Stan, in today's syntax, of which {@link OlderStan} makes the others
 * @param data its data
 * @param start turns a row of our reported values into starting values
 * @param variables for each of our parameters that it reports, the variable that holds it
 * @param denseMetric whether Stan does better with a dense metric
 */
public record PeerProgram(
    String code,
    DumpData data,
    Function<double[], DumpData> start,
    Map<String, String> variables,
    boolean denseMetric) {}
