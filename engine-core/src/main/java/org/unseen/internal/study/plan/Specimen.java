package org.unseen.internal.study.plan;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Table;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.simulation.Truth;

/**
 * One replicate, laid out for inspection.
 *
 * @param tables the data as their command reads them, by the stem of the file's name
 * @param truth the true values of this data set
 * @param data the data, for a model of {@code unseen fit}
 * @param fits for such a model, the options and seed of each fit, by name
 */
public record Specimen(
    Map<String, Table> tables, Truth truth, @Nullable Dataset data, Map<String, FitOptions> fits) {}
