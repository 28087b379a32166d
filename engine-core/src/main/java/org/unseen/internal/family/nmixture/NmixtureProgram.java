package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PeerSurvey;
import org.unseen.internal.sitewise.SurveyModel;

/** An N-mixture for JAGS, with N as a latent state, and for Stan, with N summed out. */
final class NmixtureProgram {
  /** Stan's sums stop where, at every one of our draws, a term is this far below the largest. */
  private static final double LOG_NEGLIGIBLE = -14;

  /** Horner's rule is the faster, if the logs of its coefficients are no larger than this. */
  private static final double LARGEST_LOG = 550;

  private static final int MOST_TERMS = 20_000_000;

  /** Stan has a function called size. */
  private static final String SIZE = "size_value";

  private final PeerSurvey survey;
  private final PeerSites sites;
  private final @Nullable Prior rates;
  private final @Nullable Prior sizePrior;
  private final int sizeAt;

  NmixtureProgram(SurveyModel model, @Nullable Prior rates) {
    this.rates = rates;
    survey = new PeerSurvey(model);
    sites = survey.sites();
    List<Coordinates.Scalar> scalars = model.prepared().coordinates().scalars();
    sizePrior = scalars.isEmpty() ? null : scalars.get(0).prior();
    sizeAt = model.prepared().coordinates().fixed() - 1;
  }

  PeerProgram program(Peer peer, List<double[]> draws) {
    DumpData data = survey.data(peer);
    Template template =
        survey
            .template(NmixtureProgram.class, "nmixture")
            .flag("gamma", rates != null)
            .flag("negbin", sizePrior != null)
            .flag("poisson", rates == null && sizePrior == null)
            .flag("inflated", survey.has(Part.OCCUPANCY));
    if (rates != null) {
      data.put("prior_lambda", rates);
    }
    if (sizePrior != null) {
      data.put("prior_size", sizePrior);
      template.with("SIZE_PRIOR", Template.positive(peer, sizePrior, "prior_size[#]"));
    }
    if (peer == Peer.STAN) {
      int longest = addSums(data, draws);
      template.flag(
          "horner", IntStream.range(0, sites.seen()).allMatch(i -> suitsHorner(i, longest)));
    }
    Map<String, String> variables = new LinkedHashMap<>(survey.variables());
    variables.replace(NmixtureFamily.SIZE, SIZE);
    return new PeerProgram(
        survey.code(template, peer, data, true), data, row -> start(peer, row), variables, true);
  }

  private DumpData start(Peer peer, double[] row) {
    DumpData start = survey.start(peer, row);
    if (sizePrior != null) {
      start.put(SIZE, size(row));
    }
    if (peer == Peer.JAGS) {
      int[] animals = new int[sites.sites().length];
      Arrays.setAll(animals, i -> sites.largest(i) + (i < sites.seen() ? terms(row, i, 0) - 1 : 0));
      start.put("N", animals);
    }
    return start;
  }

  /** Adds what Stan's sums need, and returns the length of the longest. */
  private int addSums(DumpData data, List<double[]> draws) {
    int[] terms = new int[sites.seen()];
    Arrays.setAll(
        terms,
        i -> 1 + draws.stream().mapToInt(row -> terms(row, i, LOG_NEGLIGIBLE)).max().orElseThrow());
    int longest = Arrays.stream(terms).max().orElseThrow();
    if ((long) longest * terms.length > MOST_TERMS) {
      throw new InputException(
          "Abundance is too weakly bounded for Stan, whose sums over N must stop somewhere. Use tighter priors.");
    }
    double[][] columns = survey.regression(Part.DETECTION).columns(sites.cells());
    data.put("X_detection", sites.byVisit(sites.withoutMissed(columns)))
        .put("y", sites.counts())
        .put("terms", terms);
    return longest;
  }

  private boolean suitsHorner(int i, int terms) {
    double log = 0;
    for (int k = 1; k < terms && Math.abs(log) < LARGEST_LOG; k++) {
      double animals = sites.largest(i) + k;
      log += Portable.log(ratio(i, animals) * (rates == null ? 1 : rates.first() + animals - 1));
    }
    return Math.abs(log) < LARGEST_LOG;
  }

  /** What the counts alone give to the ratio of a site's term at so many animals to the last. */
  private double ratio(int i, double animals) {
    double ratio = 1 / animals;
    for (int cell = i * sites.visits(); cell < (i + 1) * sites.visits(); cell++) {
      ratio *= animals / (animals - sites.counts()[cell]);
    }
    return ratio;
  }

  /** How many terms of a site's sum come before it is past its peak and has fallen this far. */
  private int terms(double[] row, int i, double logFall) {
    double size = size(row);
    double mean =
        rates != null
            ? rates.first() / rates.second()
            : Portable.exp(survey.predictor(Part.ABUNDANCE, row, sites.sites()[i]));
    double rate = mean / (1 + mean / size);
    int first = i * sites.visits();
    for (int cell = first; cell < first + sites.visits(); cell++) {
      int designRow = sites.cells()[cell];
      rate *=
          designRow < 0 ? 1 : Portable.logistic(-survey.predictor(Part.DETECTION, row, designRow));
    }
    int largest = sites.largest(i);
    double belowPeak = 0;
    int terms = 0;
    while (belowPeak >= logFall && terms < MOST_TERMS) {
      double animals = largest + ++terms;
      double ratio = rate * (1 + (animals - 1) / size) * ratio(i, animals);
      belowPeak = Math.min(0, belowPeak + Portable.log(ratio));
    }
    return terms;
  }

  private double size(double[] row) {
    if (rates != null) {
      return rates.first();
    }
    return sizePrior == null ? Double.POSITIVE_INFINITY : row[sizeAt];
  }
}
