package org.unseen.internal.model;

import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.random.Rng;

/** Draws what was not seen at each site. A workspace for one thread. */
public interface SiteStates {
  /**
   * One kind of hidden state.
   *
   * @param name what heads its column
   * @param title what heads its chart
   * @param binary whether it is 0 or 1, so that its mean is a chance and its interval says nothing
   */
  record State(String name, String title, boolean binary) {
    public static final State OCCUPIED = new State("occupied", "Chance of presence", true);
    public static final State INDIVIDUALS = new State("N", "Individuals", false);
    public static final State RICHNESS = new State("richness", "Species", false);
  }

  List<State> states();

  /** The level at which each state has a value. */
  default Axis axis() {
    return Axis.SITE;
  }

  /**
   * Draws the states given the data and one row of parameters. A site with no usable visit is drawn
   * from the model alone.
   *
   * @param states filled as {@code [state][row of the axis]}
   */
  void draw(double[] parameters, Rng rng, double[][] states);
}
