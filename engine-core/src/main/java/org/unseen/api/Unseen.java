package org.unseen.api;

import org.unseen.internal.model.ModelKind;

/**
 * Starts an analysis. Set its options, then call {@link Analysis#fit()}:
 *
 * <pre>{@code
 * Fit fit = Unseen.nmixture(Survey.ofCounts(counts)).seed(7).fit();
 * }</pre>
 */
public final class Unseen {
  private Unseen() {}

  /** The number of species, from a species matrix or a community survey. */
  public static Analysis richness(Survey survey) {
    return new Analysis(ModelKind.RICHNESS, survey);
  }

  /** The occupancy of one species or of a community, from detections. */
  public static Analysis occupancy(Survey survey) {
    return new Analysis(ModelKind.OCCUPANCY, survey);
  }

  /** The abundance of one species, from repeated counts. */
  public static Analysis nmixture(Survey survey) {
    return new Analysis(ModelKind.NMIXTURE, survey);
  }

  /** The size of a closed population, from capture histories. */
  public static Analysis capture(Survey survey) {
    return new Analysis(ModelKind.CAPTURE, survey);
  }

  /** The survival of marked animals, from capture histories. */
  public static Analysis survival(Survey survey) {
    return new Analysis(ModelKind.SURVIVAL, survey);
  }
}
