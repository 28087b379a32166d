package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.random.Rng;
import org.unseen.internal.text.Words;

/** Chooses, with replacement, the site whose residuals each site receives. */
final class SiteDraws {
  private final int[][] groups;
  private final boolean wholeGroups;

  private SiteDraws(int[][] groups, boolean wholeGroups) {
    this.groups = groups;
    this.wholeGroups = wholeGroups;
  }

  static SiteDraws of(SpeciesMatrix matrix, Frame siteData, CompositionOptions options) {
    if (options.blocks() != null) {
      return blocks(siteData, options.blocks());
    }
    if (options.clusters() != null) {
      return clusters(matrix, siteData, options.clusters());
    }
    int[] all = new int[siteData.rows()];
    Arrays.setAll(all, site -> site);
    return new SiteDraws(new int[][] {all}, false);
  }

  private static SiteDraws blocks(Frame siteData, String column) {
    int[][] groups = groups(siteData, column, Comparator.naturalOrder());
    if (groups.length == siteData.rows()) {
      throw new InputException(
          "{}: each site has a value of {} to itself, so --blocks leaves nothing to resample."
              + " Name a column that groups sites.",
          siteData.source(),
          Cells.quote(column));
    }
    return new SiteDraws(groups, false);
  }

  /** The sites of two clusters are paired in the order that the matrix's file has them. */
  private static SiteDraws clusters(SpeciesMatrix matrix, Frame siteData, String column) {
    int[][] groups = groups(siteData, column, Comparator.comparingInt(matrix::sitePosition));
    if (groups.length == 1) {
      throw new InputException(
          "{}: {} is the same at every site, so --clusters leaves nothing to resample.",
          siteData.source(),
          Cells.quote(column));
    }
    Column labels = siteData.labels(column);
    for (int[] group : groups) {
      if (group.length != groups[0].length) {
        throw new InputException(
            "{}: --clusters swaps whole clusters, so they must be of one size, but {} has {} and"
                + " {} has {}. Sum each cluster into one site, with an offset for its effort.",
            siteData.source(),
            Cells.quote(labels.text(groups[0][0])),
            Words.count(groups[0].length, "site"),
            Cells.quote(labels.text(group[0])),
            group.length);
      }
    }
    return new SiteDraws(groups, true);
  }

  private static int[][] groups(Frame siteData, String column, Comparator<Integer> order) {
    Column labels = siteData.labels(column);
    List<List<Integer>> members = new ArrayList<>();
    labels.levels().forEach(level -> members.add(new ArrayList<>()));
    for (int site = 0; site < siteData.rows(); site++) {
      if (labels.isMissing(site)) {
        throw new InputException(
            "{}: {} is missing. Give every site its group.",
            siteData.describeRow(site),
            Cells.quote(column));
      }
      members.get(labels.code(site)).add(site);
    }
    return members.stream()
        .filter(sites -> !sites.isEmpty())
        .map(sites -> sites.stream().sorted(order).mapToInt(site -> site).toArray())
        .toArray(int[][]::new);
  }

  int groups() {
    return groups.length;
  }

  /** Sets each site's source. */
  void draw(Rng rng, int[] sources) {
    for (int[] group : groups) {
      int[] from = wholeGroups ? groups[rng.nextInt(groups.length)] : group;
      for (int i = 0; i < group.length; i++) {
        sources[group[i]] = from[wholeGroups ? i : rng.nextInt(from.length)];
      }
    }
  }

  /** Whether a column takes one value within every group. */
  boolean isConstantWithinGroups(double[] column) {
    for (int[] group : groups) {
      for (int site : group) {
        if (column[site] != column[group[0]]) {
          return false;
        }
      }
    }
    return true;
  }
}
