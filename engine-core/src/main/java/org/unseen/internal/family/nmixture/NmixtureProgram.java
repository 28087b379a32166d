package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final double LOG_NEGLIGIBLE = -21;

  /** Horner's rule is the faster, but its coefficients overflow in longer sums. */
  private static final int MOST_HORNER_TERMS = 120;

  private static final int MOST_TERMS = 20_000_000;

  /** Stan has a function called size. */
  private static final String SIZE = "size_value";

  private final PeerSurvey survey;
  private final PeerSites sites;
  private final @Nullable Prior rates;
  private final @Nullable Prior sizePrior;

  NmixtureProgram(SurveyModel model, @Nullable Prior rates) {
    this.rates = rates;
    survey = new PeerSurvey(model);
    sites = survey.sites();
    List<Coordinates.Scalar> scalars = model.prepared().coordinates().scalars();
    sizePrior = scalars.isEmpty() ? null : scalars.get(0).prior();
  }

  PeerProgram program(Peer peer, List<double[]> draws) {
    DumpData data = survey.data(peer);
    Template template =
        new Template(NmixtureProgram.class, "nmixture")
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
      template.flag("horner", addSums(data, draws) <= MOST_HORNER_TERMS && sizePrior == null);
    }
    Map<String, String> variables = new LinkedHashMap<>(survey.variables());
    variables.replace(NmixtureFamily.SIZE, SIZE);
    return new PeerProgram(template.code(peer), data, row -> start(peer, row), variables, true);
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
    for (int cell = 0; cell < sites.cells().length; cell++) {
      columns[columns.length - 1][cell] -= sites.cells()[cell] < 0 ? PeerSites.CERTAIN : 0;
    }
    data.put("X_detection", columns).put("y", sites.counts()).put("terms", terms);
    return longest;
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
      double ratio = rate * (1 + (animals - 1) / size) / animals;
      for (int cell = first; cell < first + sites.visits(); cell++) {
        ratio *= animals / (animals - sites.counts()[cell]);
      }
      belowPeak = Math.min(0, belowPeak + Portable.log(ratio));
    }
    return terms;
  }

  private double size(double[] row) {
    if (rates != null) {
      return rates.first();
    }
    return sizePrior == null ? Double.POSITIVE_INFINITY : row[row.length - 2];
  }
}
