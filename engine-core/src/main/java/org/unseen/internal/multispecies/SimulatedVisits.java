package org.unseen.internal.multispecies;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.DetectionNoise;

/**
 * Simulates the visits of a survey of several species.
 *
 * @param scale the link of detection
 * @param noise variation in detection that the model does not know, drawn anew for each species
 */
public record SimulatedVisits(Scale scale, DetectionNoise noise) {
  /**
   * One species' detections, at site * visits + visit.
   *
   * @param linear the predictor of detection at the same places, which is spoilt
   */
  public int[] detect(BlankSurvey survey, boolean[] present, double[] linear, int species) {
    noise.addTo(linear, survey, species);
    KeyedDraws detecting = survey.draws("detection", Axis.VISIT).numbered(species);
    int[] seen = new int[linear.length];
    for (int cell = 0; cell < seen.length; cell++) {
      int site = cell / survey.visits();
      boolean possible = present[site] && survey.isMade(site, cell % survey.visits());
      seen[cell] = possible && detecting.bernoulli(cell, scale.natural(linear[cell])) ? 1 : 0;
    }
    return seen;
  }

  /** The data set of these species, given the detections of each. */
  public static Dataset join(BlankSurvey survey, List<String> species, List<int[]> detections) {
    return survey.data(species, detections.stream().flatMapToInt(Arrays::stream).toArray());
  }
}
