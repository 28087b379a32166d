package org.unseen.internal.model;

import java.util.List;
import org.unseen.internal.random.Rng;

/** Draws what was not seen at each site. A workspace for one thread. */
public interface SiteStates {
  /** The names of the states, which head their columns: "N", "occupied" or "richness". */
  List<String> names();

  /** The sites' names, in the data's order. */
  List<String> sites();

  /**
   * Draws the states given the data and one row of parameters. A site with no usable visit is drawn
   * from the model alone.
   *
   * @param states filled as {@code [state][site]}
   */
  void draw(double[] parameters, Rng rng, double[][] states);
}
