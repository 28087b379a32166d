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

  /** Copies every parameter of one draw into {@code row}, and returns it. */
  public double[] row(int draw, double[] row) {
    for (int parameter = 0; parameter < values.length; parameter++) {
      row[parameter] = values[parameter][draw];
    }
    return row;
  }
}
