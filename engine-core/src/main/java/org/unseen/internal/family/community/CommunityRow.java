package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.model.Parameter;

/**
 * The row of reported values: N and inclusion in a richness model, then the means, the standard
 * deviations, any correlation, and each species' coefficients.
 */
final class CommunityRow {
  /** Where a richness model reports N. */
  static final int TOTAL = 0;

  private static final int INCLUSION = 1;

  private final CommunityPart occupancy;
  private final CommunityPart detection;
  private final int size;
  private final boolean richness;
  private final boolean correlated;

  CommunityRow(
      CommunityPart occupancy, CommunityPart detection, boolean richness, boolean correlated) {
    this.occupancy = occupancy;
    this.detection = detection;
    this.richness = richness;
    this.correlated = correlated;
    size = occupancy.size() + detection.size();
  }

  List<Parameter> parameters(List<String> species, @Nullable Bound bound) {
    List<Parameter> parameters = new ArrayList<>();
    if (bound != null) {
      parameters.add(bound.total());
      parameters.add(Parameter.main("inclusion"));
    }
    for (int j = 0; j < 2 * size; j++) {
      parameters.add(Parameter.main(j < size ? name(j) : "sd_" + name(j - size)));
    }
    if (correlated) {
      parameters.add(Parameter.main("rho"));
    }
    for (String one : species) {
      for (int j = 0; j < size; j++) {
        parameters.add(Parameter.detail(name(j)).ofSpecies(one));
      }
    }
    return List.copyOf(parameters);
  }

  private String name(int j) {
    return j < occupancy.size() ? occupancy.name(j) : detection.name(j - occupancy.size());
  }

  double scale(int j) {
    return j < occupancy.size() ? occupancy.scale(j) : detection.scale(j - occupancy.size());
  }

  CommunityPart occupancy() {
    return occupancy;
  }

  CommunityPart detection() {
    return detection;
  }

  int meansAt() {
    return richness ? INCLUSION + 1 : 0;
  }

  /** Where a species' occupancy coefficients start. Those of its detection follow. */
  int speciesAt(int species) {
    return meansAt() + (2 + species) * size + (correlated ? 1 : 0);
  }

  void writeCommunity(SpeciesDistribution community, int total, double inclusion, double[] row) {
    if (richness) {
      row[TOTAL] = total;
      row[INCLUSION] = inclusion;
    }
    write(community.point(), row, meansAt());
    for (int j = 0; j < size; j++) {
      row[meansAt() + size + j] = community.spread(j) / scale(j);
    }
    if (correlated) {
      row[meansAt() + 2 * size] = community.correlation();
    }
  }

  void readCommunity(double[] row, SpeciesDistribution community) {
    double[] means = new double[size];
    double[] spreads = new double[size];
    read(row, meansAt(), means);
    Arrays.setAll(spreads, j -> row[meansAt() + size + j] * scale(j));
    community.set(means, spreads, correlated ? row[meansAt() + 2 * size] : 0);
  }

  void writeSpecies(int species, double[] working, double[] row) {
    write(working, row, speciesAt(species));
  }

  void readSpecies(int species, double[] row, double[] working) {
    read(row, speciesAt(species), working);
  }

  void write(double[] working, double[] row, int at) {
    occupancy.toWritten(working, 0, row, at);
    detection.toWritten(working, occupancy.size(), row, at + occupancy.size());
  }

  void read(double[] row, int at, double[] working) {
    occupancy.toWorking(row, at, working, 0);
    detection.toWorking(row, at + occupancy.size(), working, occupancy.size());
  }
}
