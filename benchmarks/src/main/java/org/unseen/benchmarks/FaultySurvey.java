package org.unseen.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Simulates data with a {@link Departure}, sharing no code with the checks that must find it.
 *
 * @param units the sites, or the animals of a population
 * @param detection the chance of detection on an average visit
 * @param messy whether there are covariates, x by site and w by visit, and missed visits
 * @param route how many sites share a random intercept; 0 if none do
 */
record FaultySurvey(int units, int visits, double detection, boolean messy, int route) {
  private static final double ROUTE_SD = 1;
  private static final double COUNT_ROUTE_SD = 0.5;
  private static final double UNEVEN_SD = 1.25;
  private static final double FALL = 1.5;
  private static final double STICKINESS = 1.5;
  private static final double CLUMPED_SD = 0.7;
  private static final double SPECIES_SD = 0.7;
  private static final double EMPTY_SHARE = 0.25;
  private static final double MISSED_SHARE = 0.15;
  private static final double ABUNDANCE = 4;
  private static final double SLOPE = 0.5;
  private static final double SURVIVAL = 0.75;

  FaultySurvey(int units, int visits, double detection, boolean messy) {
    this(units, visits, detection, messy, 0);
  }

  /** Species that each occupy about half of the sites. */
  SurveyData detections(int species, Departure departure, Rng rng) {
    double[] x = covariate(units, rng);
    double[] w = covariate(units * visits, rng);
    double[] quality = quality(ROUTE_SD, departure, rng);
    double spread = species > 1 ? SPECIES_SD : 0;
    int[] counts = new int[species * units * visits];
    for (int k = 0; k < species; k++) {
      double occupancy = spread * rng.normal();
      double[] logits = logits(w, spread * rng.normal(), departure, rng);
      for (int site = 0; site < units; site++) {
        double chance = Portable.logistic(occupancy + SLOPE * x[site] + quality[site]);
        int[] history =
            visit(Variates.bernoulli(rng, chance) ? 1 : 0, logits, site, departure, rng);
        System.arraycopy(history, 0, counts, (k * units + site) * visits, visits);
      }
    }
    return survey(species, counts, x, w, rng);
  }

  /**
   * One species over some seasons, in each of which the visits are made.
   *
   * @param memory how much more likely a site is to be occupied after an occupied season than after
   *     an empty one
   */
  SurveyData seasons(int seasons, double memory, Departure departure, Rng rng) {
    double[] quality = quality(ROUTE_SD, departure, rng);
    double[] logits = logits(new double[units * visits], 0, departure, rng);
    int[] counts = new int[units * seasons * visits];
    for (int site = 0; site < units; site++) {
      double chance = 0.5;
      for (int season = 0; season < seasons; season++) {
        boolean present =
            Variates.bernoulli(rng, Portable.logistic(Portable.logit(chance) + quality[site]));
        System.arraycopy(
            visit(present ? 1 : 0, logits, site, departure, rng),
            0,
            counts,
            (site * seasons + season) * visits,
            visits);
        chance = 0.5 + (present ? memory : -memory) / 2;
      }
    }
    return SurveyData.builder("simulated", units, seasons * visits)
        .build(counts)
        .split(Seasons.numbered(Seasons.SEASON, seasons));
  }

  /** One species in some samples from each site, of which each has the visits as its replicates. */
  SurveyData samples(int samples, Departure departure, Rng rng) {
    double[] quality = normals(units, departure == Departure.CLUMPED ? UNEVEN_SD : 0, rng);
    double[] logits = logits(new double[units * visits], 0, departure, rng);
    int[] counts = new int[units * samples * visits];
    for (int site = 0; site < units; site++) {
      boolean present = Variates.bernoulli(rng, 0.5);
      for (int sample = 0; present && sample < samples; sample++) {
        int held = Variates.bernoulli(rng, Portable.logistic(quality[site])) ? 1 : 0;
        System.arraycopy(
            visit(held, logits, site, departure, rng),
            0,
            counts,
            (site * samples + sample) * visits,
            visits);
      }
    }
    return SurveyData.builder("simulated", units, samples * visits)
        .build(counts)
        .split(Seasons.numbered(Seasons.SAMPLE, samples));
  }

  /** Several species, with each one's detections at a site added up. */
  SpeciesMatrix totals(int species, Departure departure, Rng rng) {
    SurveyData survey = detections(species, departure, rng);
    double[] totals = new double[species * units];
    int[] counts = survey.counts();
    for (int cell = 0; cell < counts.length; cell++) {
      totals[cell / visits] += counts[cell];
    }
    return SpeciesMatrix.of("simulated", survey.speciesNames(), survey.siteNames(), totals);
  }

  /** Counts of animals, with gamma noise of this size in their mean if it is finite. */
  SurveyData counts(double size, double occupancy, Departure departure, Rng rng) {
    double[] x = covariate(units, rng);
    double[] w = covariate(units * visits, rng);
    double[] quality = quality(COUNT_ROUTE_SD, departure, rng);
    double[] logits = logits(w, 0, departure, rng);
    double occupied = occupancy * (departure == Departure.EMPTY ? 1 - EMPTY_SHARE : 1);
    int[] counts = new int[units * visits];
    for (int site = 0; site < units; site++) {
      double mean = ABUNDANCE * Portable.exp(SLOPE * x[site] + quality[site]);
      mean *= Double.isFinite(size) ? Variates.gamma(rng, size) / size : 1;
      int animals = Variates.bernoulli(rng, occupied) ? Variates.poisson(rng, mean) : 0;
      System.arraycopy(
          visit(animals, logits, site, departure, rng), 0, counts, site * visits, visits);
    }
    return survey(1, counts, x, w, rng);
  }

  /**
   * Captures in a population.
   *
   * @param own the departure that the fitted model allows for, which is always present
   */
  Dataset captures(Departure own, Departure departure, Rng rng) {
    double[] shifts = logits(new double[units * visits], -Portable.logit(detection), own, rng);
    double[] logits = logits(shifts, 0, departure, rng);
    boolean learns = own == Departure.STICKY || departure == Departure.STICKY;
    double[] x = messy ? covariate(units, rng) : new double[units];
    int[][] histories = new int[units][visits];
    for (int animal = 0; animal < units; animal++) {
      int[] history = histories[animal];
      boolean marked = false;
      for (int occasion = 0; occasion < visits; occasion++) {
        double logit =
            logits[animal * visits + occasion]
                + SLOPE * x[animal]
                + (learns && marked ? STICKINESS : 0);
        history[occasion] = Variates.bernoulli(rng, Portable.logistic(logit)) ? 1 : 0;
        marked |= history[occasion] > 0;
      }
    }
    return withCovariate(histories, x);
  }

  /**
   * Animals that are marked in equal numbers on all occasions but the last. Empty ones never
   * return.
   */
  Dataset releases(Departure departure, Rng rng) {
    double[] x = covariate(units, rng);
    double[] logits = logits(new double[units * visits], 0, departure, rng);
    int[][] histories = new int[units][visits];
    for (int animal = 0; animal < units; animal++) {
      int[] history = histories[animal];
      int first = animal % (visits - 1);
      history[first] = 1;
      double survival = Portable.logistic(Portable.logit(SURVIVAL) + SLOPE * x[animal]);
      boolean stays = departure != Departure.EMPTY || !Variates.bernoulli(rng, EMPTY_SHARE);
      for (int t = first + 1; stays && t < visits && Variates.bernoulli(rng, survival); t++) {
        double boost = departure == Departure.STICKY ? STICKINESS * history[t - 1] : 0;
        history[t] =
            Variates.bernoulli(rng, Portable.logistic(logits[animal * visits + t] + boost)) ? 1 : 0;
      }
    }
    return withCovariate(histories, x);
  }

  private static Dataset withCovariate(int[][] histories, double[] x) {
    CaptureHistories bare = CaptureHistories.of("simulated", histories[0].length, histories);
    return bare.with(bare.records().with("x", Column.numbers(x)));
  }

  /** What each site's own nature and its route add to its logit of occupancy, or log abundance. */
  private double[] quality(double routeSd, Departure departure, Rng rng) {
    double[] quality = normals(units, departure == Departure.CLUMPED ? CLUMPED_SD : 0, rng);
    if (route > 0) {
      double[] effects = normals(units / route, routeSd, rng);
      Arrays.setAll(quality, site -> quality[site] + effects[site / route]);
    }
    return quality;
  }

  /** The logit of detection at each visit to each unit. */
  private double[] logits(double[] byVisit, double shift, Departure departure, Rng rng) {
    double[] own = normals(units, departure == Departure.UNEVEN ? UNEVEN_SD : 0, rng);
    double fall = departure == Departure.FALLING ? FALL : 0;
    double mean = Portable.logit(detection) + shift;
    double[] logits = new double[units * visits];
    Arrays.setAll(
        logits,
        row ->
            mean + byVisit[row] + own[row / visits] + fall * (0.5 - row % visits / (visits - 1.0)));
    return logits;
  }

  private int[] visit(int animals, double[] logits, int site, Departure departure, Rng rng) {
    int[] counts = new int[visits];
    for (int animal = 0; animal < animals; animal++) {
      boolean seen = false;
      for (int visit = 0; visit < visits; visit++) {
        double boost = seen && departure == Departure.STICKY ? STICKINESS : 0;
        seen = Variates.bernoulli(rng, Portable.logistic(logits[site * visits + visit] + boost));
        counts[visit] += seen ? 1 : 0;
      }
    }
    return counts;
  }

  private SurveyData survey(int species, int[] counts, double[] x, double[] w, Rng rng) {
    for (int row = 0; messy && row < w.length; row++) {
      if (Variates.bernoulli(rng, MISSED_SHARE)) {
        for (int k = 0; k < species; k++) {
          counts[k * w.length + row] = SurveyData.MISSING;
        }
      }
    }
    return SurveyData.builder("simulated", units, visits)
        .speciesNames(IntStream.rangeClosed(1, species).mapToObj(k -> "sp" + k).toList())
        .siteCovariate("x", Column.numbers(x))
        .siteCovariate(
            "route",
            Column.numbers(
                IntStream.range(0, units)
                    .mapToDouble(site -> Math.floorDiv(site, Math.max(1, route)))
                    .toArray()))
        .visitCovariate("w", Column.numbers(w))
        .build(counts);
  }

  private double[] covariate(int rows, Rng rng) {
    return normals(rows, messy ? 1 : 0, rng);
  }

  private static double[] normals(int rows, double sd, Rng rng) {
    double[] values = new double[rows];
    Arrays.setAll(values, row -> sd * rng.normal());
    return values;
  }
}
