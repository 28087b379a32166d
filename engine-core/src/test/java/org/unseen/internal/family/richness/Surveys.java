package org.unseen.internal.family.richness;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogBeta;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Small surveys, and the models of them. */
final class Surveys {
  static final FitOptions DEFAULTS = FitOptions.of(ModelKind.RICHNESS);

  private Surveys() {}

  /** A row for each visit, with each species' detections on its first visits to a site. */
  static SurveyData of(int[][] detections, int[] visits) {
    int most = Arrays.stream(visits).max().orElseThrow();
    int[] counts = new int[detections.length * visits.length * most];
    for (int cell = 0; cell < counts.length; cell++) {
      int visit = cell % most;
      int site = cell / most % visits.length;
      int seen = visit < detections[cell / most / visits.length][site] ? 1 : 0;
      counts[cell] = visit < visits[site] ? seen : SurveyData.MISSING;
    }
    return SurveyData.builder("survey", visits.length, most)
        .speciesNames(Names.numbered(detections.length))
        .build(counts);
  }

  static SpeciesMatrix matrix(int species, double... values) {
    return SpeciesMatrix.of(
        "matrix", Names.numbered(species), Names.numbered(values.length / species), values);
  }

  /** Species of every rarity, each seen at least once. */
  static SurveyData random(long seed, int species, int[] visits) {
    Rng rng = Rng.seeded(seed);
    int[][] detections = new int[species][visits.length];
    for (int[] row : detections) {
      double psi = rng.uniform();
      double p = rng.uniform();
      Arrays.setAll(row, site -> rng.uniform() < psi ? Variates.binomial(rng, visits[site], p) : 0);
      row[0] = Math.max(1, row[0]);
    }
    return of(detections, visits);
  }

  static RichnessModel model(Dataset data, FitOptions options) {
    return (RichnessModel)
        new RichnessFamily().prepare(data, options, new Priors(options.priors()));
  }

  /** Sums over every set of sites that a species could occupy, by the set's size and visits. */
  static double[][] occupiedSets(int[] detections, int[] visits) {
    double[][] sets = new double[visits.length + 1][Arrays.stream(visits).sum() + 1];
    for (int set = 0; set < 1 << visits.length; set++) {
      int visited = 0;
      boolean possible = true;
      for (int site = 0; site < visits.length; site++) {
        boolean occupied = (set >> site & 1) == 1;
        visited += occupied ? visits[site] : 0;
        possible &= occupied || detections[site] == 0;
      }
      sets[Integer.bitCount(set)][visited] += possible ? 1 : 0;
    }
    return sets;
  }

  /** The log of the mean of x^successes (1 - x)^failures under a beta distribution. */
  static double logMoment(double a, double b, int successes, int failures) {
    return LogBeta.value(a + successes, b + failures) - LogBeta.value(a, b);
  }
}
