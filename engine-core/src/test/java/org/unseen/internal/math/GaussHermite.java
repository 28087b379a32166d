package org.unseen.internal.math;

/**
 * Gauss-Hermite quadrature for the standard normal distribution: E f(Z) is about the sum of
 * weight(i) f(node(i)), and exactly so for polynomials of degree below twice the size.
 *
 * <p>The nodes are the eigenvalues of the Jacobi matrix (Golub and Welsch 1969), found by bisection
 * on its Sturm sequence.
 */
public final class GaussHermite {
  private static final int MOST_NODES = 300;

  private final double[] nodes;
  private final double[] weights;

  /** Creates the rule with so many nodes, from 1 to 300. */
  public GaussHermite(int size) {
    if (size < 1 || size > MOST_NODES) {
      throw new IllegalArgumentException("A rule has 1 to " + MOST_NODES + " nodes, not " + size);
    }
    nodes = new double[size];
    weights = new double[size];
    for (int i = size / 2; i < size; i++) {
      int mirror = size - 1 - i;
      double node = i == mirror ? 0 : root(i, size);
      nodes[mirror] = -node;
      nodes[i] = node;
      weights[i] = weightAt(node, size);
      weights[mirror] = weights[i];
    }
  }

  /** The number of nodes. */
  public int size() {
    return nodes.length;
  }

  /** A node; they are in increasing order. */
  public double node(int i) {
    return nodes[i];
  }

  /** A node's weight; they add up to 1. */
  public double weight(int i) {
    return weights[i];
  }

  private static double root(int index, int size) {
    double low = 0;
    double high = 2 * Math.sqrt(size);
    for (double middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (rootsBelow(middle, size) > index) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static int rootsBelow(double x, int size) {
    int count = 0;
    double pivot = 1;
    for (int k = 0; k < size; k++) {
      pivot = -x - k / pivot;
      count += pivot < 0 ? 1 : 0;
    }
    return count;
  }

  /** The reciprocal of the sum of the squared orthonormal polynomials. */
  private static double weightAt(double x, int size) {
    double previous = 0;
    double current = 1;
    double sum = 1;
    for (int k = 1; k < size; k++) {
      double next = (x * current - Math.sqrt(k - 1) * previous) / Math.sqrt(k);
      previous = current;
      current = next;
      sum += next * next;
    }
    return 1 / sum;
  }
}
