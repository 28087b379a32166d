package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.peer.DumpData;

/**
 * One species' usable sites and visits, in the order that the JAGS and Stan programs take them.
 *
 * @param sites the survey's sites, those with a detection first
 * @param seen how many had a detection
 * @param visits the slots that each site has
 * @param cells site after site, each slot's row in the detection design; -1 for a missed visit
 * @param counts each slot's count; 0 for a missed visit
 */
public record PeerSites(int[] sites, int seen, int visits, int[] cells, int[] counts) {
  /** A linear predictor so far out that a missed visit adds nothing to a likelihood. */
  public static final double CERTAIN = 100;

  /** Any negative species stands for one that was missed on every visit. */
  public static PeerSites of(SurveyData survey, SurveyDesigns designs, int species) {
    int visits = survey.visits();
    List<Integer> found = new ArrayList<>();
    List<Integer> blank = new ArrayList<>();
    for (int site = 0; site < survey.sites(); site++) {
      boolean seen = false;
      for (int visit = 0; visit < visits; visit++) {
        seen |=
            species >= 0 && designs.usable(site, visit) && survey.count(species, site, visit) > 0;
      }
      if (designs.usable(site)) {
        (seen ? found : blank).add(site);
      }
    }
    int[] sites = Stream.concat(found.stream(), blank.stream()).mapToInt(site -> site).toArray();
    int[] cells = new int[sites.length * visits];
    int[] counts = new int[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      int site = sites[cell / visits];
      int count = species < 0 ? 0 : survey.count(species, site, cell % visits);
      boolean made = designs.usable(site, cell % visits) && count != SurveyData.MISSING;
      cells[cell] = made ? site * visits + cell % visits : -1;
      counts[cell] = made ? count : 0;
    }
    return new PeerSites(sites, found.size(), visits, cells, counts);
  }

  /** These sites, and then some that had no visit. */
  public PeerSites and(int[] unvisited) {
    int[] all = IntStream.concat(Arrays.stream(sites), Arrays.stream(unvisited)).toArray();
    int[] slots = Arrays.copyOf(cells, all.length * visits);
    Arrays.fill(slots, cells.length, slots.length, -1);
    return new PeerSites(all, seen, visits, slots, Arrays.copyOf(counts, slots.length));
  }

  /** Splits columns over {@link #cells} into a matrix for each visit, with a row for each site. */
  public double[][][] byVisit(double[][] columns) {
    double[][][] matrices = new double[visits][columns.length][sites.length];
    for (int j = 0; j < columns.length; j++) {
      for (int cell = 0; cell < cells.length; cell++) {
        matrices[cell % visits][j][cell / visits] = columns[j][cell];
      }
    }
    return matrices;
  }

  /** The largest count at the i-th of these sites. */
  public int largest(int i) {
    return Arrays.stream(counts, i * visits, (i + 1) * visits).max().orElse(0);
  }

  /**
   * Turns the columns of detection over {@link #cells}, offset last, into the predictor of what did
   * not happen: negated where there was a detection, and impossible where no visit was made.
   */
  public double[][] contrary(double[][] columns) {
    for (double[] column : columns) {
      Arrays.setAll(column, cell -> counts[cell] > 0 ? -column[cell] : column[cell]);
    }
    return withoutMissed(columns);
  }

  /** Moves the offset, which is the last column, so that a missed visit can detect nothing. */
  public double[][] withoutMissed(double[][] columns) {
    double[] offset = columns[columns.length - 1];
    Arrays.setAll(offset, cell -> cells[cell] < 0 ? -CERTAIN : offset[cell]);
    return columns;
  }

  /** The slots in which a visit was made. */
  public int[] made() {
    return IntStream.range(0, cells.length).filter(cell -> cells[cell] >= 0).toArray();
  }

  /** Adds the visits that were made, a row for each, as JAGS takes them. */
  public void putVisits(DumpData data, PeerRegression detection) {
    int[] made = made();
    data.put("V", made.length)
        .put("site", Arrays.stream(made).map(cell -> 1 + cell / visits).toArray())
        .put("y", Arrays.stream(made).map(cell -> counts[cell]).toArray())
        .put(
            "X_detection",
            detection.columns(Arrays.stream(made).map(cell -> cells[cell]).toArray()));
  }
}
