package org.unseen.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.unseen.Backend;
import org.unseen.CaptureModel;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.Mixture;
import org.unseen.api.Analysis;
import org.unseen.api.Survey;
import org.unseen.api.Unseen;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Fits of simulated data of any size, with one chain on one thread and the vector kernels. */
final class Workloads {
  private static final int VISITS = 4;
  private static final int RICHNESS_SITES = 24;

  private Workloads() {}

  /** Small fits that between them use every kind of model and both samplers. */
  static Map<String, Analysis> everyModel() {
    Map<String, Analysis> models = new LinkedHashMap<>();
    models.put("N-mixture", nmixture(64));
    models.put("N-mixture, negative binomial", nmixture(64).mixture(Mixture.NEGBIN));
    models.put("Occupancy", occupancy(1, 64));
    models.put("Occupancy, probit", occupancy(1, 64).link(Link.PROBIT));
    models.put("Beta richness", richness(32));
    models.put("Community", occupancy(8, 32));
    models.put("Community richness", richness(32).link(Link.LOGIT));
    models.put("Interactions", occupancy(2, 64).interactions(true));
    models.put("Capture, Mh", capture(60).model(CaptureModel.MH));
    return models;
  }

  static Analysis nmixture(int sites) {
    Rng rng = Rng.seeded(1);
    double[] forest = covariate(sites, rng);
    int[][] counts = new int[sites][VISITS];
    for (int site = 0; site < sites; site++) {
      int animals = Variates.poisson(rng, Portable.exp(1 + 0.4 * forest[site]));
      Arrays.setAll(counts[site], visit -> Variates.binomial(rng, animals, 0.5));
    }
    return plain(
        Unseen.nmixture(Survey.ofCounts(counts).withSiteCovariate("forest", forest))
            .abundance("~ forest"));
  }

  /** So many species, seen or not, in a list that is padded to twice that. */
  static Analysis richness(int species) {
    Rng rng = Rng.seeded(2);
    int[][] detections = new int[species][RICHNESS_SITES];
    for (int[] row : detections) {
      double psi = Variates.beta(rng, 2, 2);
      double p = Variates.beta(rng, 2, 3);
      Arrays.setAll(
          row, site -> Variates.bernoulli(rng, psi) ? Variates.binomial(rng, VISITS, p) : 0);
    }
    return plain(
        Unseen.richness(Survey.ofSpeciesMatrix(names(species), detections))
            .visits(VISITS)
            .maxSpecies(2 * species));
  }

  private static Analysis occupancy(int species, int sites) {
    Rng rng = Rng.seeded(3);
    double[] forest = covariate(sites, rng);
    int[][][] detections = new int[species][sites][VISITS];
    for (int[][] ofSpecies : detections) {
      for (int site = 0; site < sites; site++) {
        double p = Variates.bernoulli(rng, Portable.logistic(forest[site])) ? 0.5 : 0;
        Arrays.setAll(ofSpecies[site], visit -> Variates.binomial(rng, 1, p));
      }
    }
    return plain(
        Unseen.occupancy(
                Survey.ofCommunity(names(species), detections).withSiteCovariate("forest", forest))
            .occupancy("~ forest"));
  }

  private static Analysis capture(int animals) {
    Rng rng = Rng.seeded(4);
    int[][] histories = new int[animals][VISITS];
    for (int[] history : histories) {
      Arrays.setAll(history, occasion -> Variates.binomial(rng, 1, 0.4));
    }
    int[][] caught =
        Arrays.stream(histories)
            .filter(history -> Arrays.stream(history).sum() > 0)
            .toArray(int[][]::new);
    return plain(Unseen.capture(Survey.ofCaptures(caught)).maxAnimals(3 * animals));
  }

  /** The bytes that a fit on one thread allocates, from start to end. */
  static long bytes(Analysis analysis) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    analysis.fit();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static Analysis plain(Analysis analysis) {
    return analysis.backend(Backend.SIMD).threads(1).chains(1).seed(1).method(Method.GIBBS);
  }

  private static double[] covariate(int sites, Rng rng) {
    return IntStream.range(0, sites).mapToDouble(site -> rng.normal()).toArray();
  }

  private static List<String> names(int species) {
    return IntStream.rangeClosed(1, species).mapToObj(k -> "species" + k).toList();
  }
}
