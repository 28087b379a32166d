package org.unseen.internal.composition;

import java.util.List;
import java.util.OptionalDouble;
import org.unseen.TermTest;

/**
 * The results of a composition test.
 *
 * @param variancePower as given or estimated; empty for a family without one
 * @param model the fit of the whole formula
 * @param nullModels for each term, the fit of those before it
 * @param resampling how each term was tested, such as "permuting sites within plot"
 * @param notes sentences on how the site data were read
 */
public record CompositionOutcome(
    List<TermTest> terms,
    OptionalDouble variancePower,
    FittedModel model,
    List<FittedModel> nullModels,
    List<String> resampling,
    List<String> notes,
    List<String> warnings) {}
