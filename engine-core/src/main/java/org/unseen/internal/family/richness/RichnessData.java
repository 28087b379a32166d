package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;

/**
 * The species that were seen, laid out for fitting. Immutable. Where a method takes a species,
 * {@link #seen()} stands for any that was never seen: it was missed on every visit that was made.
 */
final class RichnessData {
  private static final int MOST_VISITS = 20_000_000;

  private final Dataset source;
  private final int matrixVisits;
  private final List<String> sites;
  private final List<String> species = new ArrayList<>();
  private final List<String> neverSeen = new ArrayList<>();
  private final List<Integer> rows = new ArrayList<>();
  private final List<int[]> counts = new ArrayList<>();
  private final List<int[]> visits = new ArrayList<>();
  private final Tally[] tallies;

  /** Takes a species matrix with its number of visits, or a survey with a row for each visit. */
  RichnessData(Dataset source, int matrixVisits) {
    this.source = source;
    this.matrixVisits = matrixVisits;
    DetectionTotals all = DetectionTotals.of(source, matrixVisits);
    sites = all.sites();
    int[] none = new int[sites.size()];
    int[] made = new int[sites.size()];
    for (int k = 0; k < all.species().size(); k++) {
      for (int site = 0; site < made.length; site++) {
        made[site] = Math.max(made[site], all.visits()[k][site]);
      }
      if (Arrays.equals(all.counts()[k], none)) {
        neverSeen.add(all.species().get(k));
      } else {
        species.add(all.species().get(k));
        rows.add(k);
        counts.add(all.counts()[k]);
        visits.add(all.visits()[k]);
      }
    }
    requireFewEnough(made);
    counts.add(none);
    visits.add(made);
    tallies = new Tally[counts.size()];
    for (int k = 0; k < tallies.length; k++) {
      tallies[k] = Tally.of(counts.get(k), visits.get(k));
    }
  }

  private void requireFewEnough(int[] made) {
    long total = 0;
    for (int count : made) {
      total += count;
    }
    if (total > MOST_VISITS) {
      throw new InputException(
          "{}: the sites have {} visits in all, and the limit is {}. Check --visits, or pool"
              + " visits into longer periods.",
          source.source(),
          total,
          MOST_VISITS);
    }
  }

  Dataset source() {
    return source;
  }

  /** The visits to each site of a species matrix; 0 if the source has a row for each visit. */
  int matrixVisits() {
    return matrixVisits;
  }

  /** The number of species seen. */
  int seen() {
    return species.size();
  }

  List<String> species() {
    return List.copyOf(species);
  }

  /** The species that the source lists with no detection. They count as part of the padding. */
  List<String> neverSeen() {
    return List.copyOf(neverSeen);
  }

  /** A seen species' position in the source. */
  int row(int k) {
    return rows.get(k);
  }

  List<String> sites() {
    return sites;
  }

  int detections(int k, int site) {
    return counts.get(k)[site];
  }

  int visits(int k, int site) {
    return visits.get(k)[site];
  }

  Tally tally(int k) {
    return tallies[k];
  }

  /** The tally of a species that was never seen. */
  Tally unseen() {
    return tallies[seen()];
  }

  /** The number of visits made to all sites together. */
  int totalVisits() {
    int total = 0;
    for (int made : visits.get(seen())) {
      total += made;
    }
    return total;
  }

  /** The visits that every species had at every surveyed site, or 0 if they differ. */
  int equalVisits() {
    int[] made = visits.get(seen());
    for (int[] own : visits) {
      if (!Arrays.equals(own, made)) {
        return 0;
      }
    }
    return unseen().groups() == 1 ? unseen().blank().visits()[0] : 0;
  }
}
