package org.unseen.internal.sampler;

/** The kept draws of every parameter, each as one array that holds chain after chain. */
public final class Draws {
  private final int chains;
  private final int perChain;
  private final double[][] values;

  /** Wraps {@code values[parameter][chain * perChain + draw]} without copying it. */
  public Draws(int chains, int perChain, double[][] values) {
    this.chains = chains;
    this.perChain = perChain;
    this.values = values;
  }

  public int chains() {
    return chains;
  }

  public int perChain() {
    return perChain;
  }

  /** The number of draws over all chains. */
  public int size() {
    return chains * perChain;
  }

  public int parameters() {
    return values.length;
  }

  /** One parameter's draws. The array is shared: do not change it. */
  public double[] of(int parameter) {
    return values[parameter];
  }

  /** At most so many draws, evenly spaced. If some are left out, they count as one chain. */
  public Draws thinned(int most) {
    if (size() <= most) {
      return this;
    }
    double[][] kept = new double[values.length][most];
    for (int i = 0; i < most; i++) {
      int draw = (int) ((long) i * size() / most);
      for (int parameter = 0; parameter < kept.length; parameter++) {
        kept[parameter][i] = values[parameter][draw];
      }
    }
    return new Draws(1, most, kept);
  }

  /** Copies every parameter of one draw into {@code row}, and returns it. */
  public double[] row(int draw, double[] row) {
    for (int parameter = 0; parameter < values.length; parameter++) {
      row[parameter] = values[parameter][draw];
    }
    return row;
  }
}
