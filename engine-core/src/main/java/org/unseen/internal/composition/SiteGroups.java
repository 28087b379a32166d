package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.text.Words;

/**
 * The blocks or clusters that the user named.
 *
 * @param members the sites of each
 */
record SiteGroups(String column, List<int[]> members, boolean clusters) {
  private static final double SAME_SUM = 1e-9;

  /** Null if the sites are independent. */
  static @Nullable SiteGroups of(SpeciesMatrix matrix, Frame siteData, CompositionOptions options) {
    if (options.blocks() != null) {
      return blocks(siteData, options.blocks());
    }
    return options.clusters() == null ? null : clusters(matrix, siteData, options.clusters());
  }

  private static SiteGroups blocks(Frame siteData, String column) {
    int[][] groups = groups(siteData, column, Comparator.naturalOrder());
    if (groups.length == siteData.rows()) {
      throw new InputException(
          "{}: each site has a value of {} to itself, so --blocks leaves nothing to resample."
              + " Name a column that groups sites.",
          siteData.source(),
          Cells.quote(column));
    }
    return new SiteGroups(column, List.of(groups), false);
  }

  /** The sites of two clusters are paired in the order that the matrix's file has them. */
  private static SiteGroups clusters(SpeciesMatrix matrix, Frame siteData, String column) {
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
    return new SiteGroups(column, List.of(groups), true);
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

  /** Whether a column takes one value within every group. */
  boolean isConstantWithin(double[] values) {
    return members.stream()
        .allMatch(group -> Arrays.stream(group).allMatch(site -> values[site] == values[group[0]]));
  }

  /** Whether a column has the same sum in every group, as the time of a repeated survey has. */
  boolean isBalanced(double[] values) {
    double first = sum(values, members.get(0));
    double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return members.stream()
        .allMatch(group -> Math.abs(sum(values, group) - first) <= SAME_SUM * size);
  }

  private static double sum(double[] values, int[] sites) {
    return Arrays.stream(sites).mapToDouble(site -> values[site]).sum();
  }
}
