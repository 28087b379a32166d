package org.unseen.internal.data;

/**
 * How a survey's rows nest. A site's rows are consecutive on every axis, and so are a season's.
 *
 * @param seasons at each site
 * @param visits to each site over all its seasons, which share them evenly
 */
public record SurveyShape(int sites, int seasons, int visits) {
  public int visitsPerSeason() {
    return visits / seasons;
  }

  /** How many rows of an axis belong to one site. */
  public int perSite(Axis axis) {
    return switch (axis) {
      case SITE -> 1;
      case SEASON -> seasons;
      case VISIT -> visits;
    };
  }

  public int rows(Axis axis) {
    return sites * perSite(axis);
  }

  /** The row of an axis to which a visit belongs. */
  public int parent(Axis axis, int visitRow) {
    return parent(axis, Axis.VISIT, visitRow);
  }

  /** The row of an axis to which a row of one at least as fine belongs. */
  public int parent(Axis axis, Axis fine, int row) {
    return row / (perSite(fine) / perSite(axis));
  }

  /** The first of the visits that belong to a row of an axis. */
  public int firstVisit(Axis axis, int row) {
    return row * (visits / perSite(axis));
  }
}
