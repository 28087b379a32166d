package org.unseen.internal.family.richness;

import java.util.List;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.multispecies.DetectionRules;

/**
 * A survey of several species, in either layout, as detections out of so many visits. Species that
 * are listed but were never seen are still here.
 *
 * @param species the species' names
 * @param sites the sites' names
 * @param counts the visits with a detection, by species and site
 * @param visits the visits made, by species and site; 0 where a value is missing
 */
record DetectionTotals(List<String> species, List<String> sites, int[][] counts, int[][] visits) {
  /** Reads a matrix, whose sites all had {@code visits} visits, or a row for each visit. */
  static DetectionTotals of(Dataset data, int visits) {
    return data instanceof SpeciesMatrix matrix
        ? ofMatrix(matrix, visits)
        : ofSurvey((SurveyData) data);
  }

  private static DetectionTotals ofMatrix(SpeciesMatrix matrix, int visits) {
    DetectionTotals read = empty(matrix.speciesNames(), matrix.siteNames());
    for (int k = 0; k < matrix.species(); k++) {
      for (int site = 0; site < matrix.sites(); site++) {
        int count = DetectionRules.visitsSeen(matrix, k, site, visits);
        if (count != SurveyData.MISSING) {
          read.counts[k][site] = count;
          read.visits[k][site] = visits;
        }
      }
    }
    return read;
  }

  private static DetectionTotals ofSurvey(SurveyData survey) {
    DetectionTotals read = empty(survey.speciesNames(), survey.siteNames());
    for (int k = 0; k < survey.species(); k++) {
      for (int site = 0; site < survey.sites(); site++) {
        for (int visit = 0; visit < survey.visits(); visit++) {
          int count = survey.count(k, site, visit);
          read.visits[k][site] += count == SurveyData.MISSING ? 0 : 1;
          read.counts[k][site] += count > 0 ? 1 : 0;
        }
      }
    }
    return read;
  }

  private static DetectionTotals empty(List<String> species, List<String> sites) {
    return new DetectionTotals(
        species,
        sites,
        new int[species.size()][sites.size()],
        new int[species.size()][sites.size()]);
  }
}
