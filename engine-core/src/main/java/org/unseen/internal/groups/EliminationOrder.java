package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * An order in which to eliminate effects that keeps their Cholesky factor sparse: the one that
 * meets the fewest others goes next, and those then meet one another.
 */
final class EliminationOrder {
  /**
   * The effects that are left after the first round take this many bits each, or keep their order.
   */
  private static final int MOST_TRACKED = 16_000;

  /** A column this long is past any that can be factored, so the order has ceased to matter. */
  private static final int HOPELESS_DEGREE = 2000;

  private final int[][] neighbours;
  private final int[] order;
  private int placed;

  private EliminationOrder(int size, long[] pairs) {
    int[] degrees = new int[size];
    for (long pair : pairs) {
      degrees[(int) (pair / size)]++;
      degrees[(int) (pair % size)]++;
    }
    neighbours = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
    for (long pair : pairs) {
      int one = (int) (pair / size);
      int other = (int) (pair % size);
      neighbours[one][--degrees[one]] = other;
      neighbours[other][--degrees[other]] = one;
    }
    order =
        IntStream.range(0, size)
            .mapToLong(e -> (long) neighbours[e].length * size + e)
            .sorted()
            .mapToInt(key -> (int) (key % size))
            .toArray();
  }

  /** The effect at each step, given the pairs that meet as {@link EffectPattern#pairs} has them. */
  static int[] of(int size, long[] pairs) {
    EliminationOrder found = new EliminationOrder(size, pairs);
    found.takeFinest();
    if (size - found.placed <= MOST_TRACKED) {
      found.takeRest();
    }
    return found.order;
  }

  /** Takes in one round effects that do not meet, and that meet no more than their neighbours. */
  private void takeFinest() {
    boolean[] met = new boolean[order.length];
    IntStream.Builder rest = IntStream.builder();
    for (int e : order.clone()) {
      int[] own = neighbours[e];
      if (met[e] || Arrays.stream(own).anyMatch(other -> neighbours[other].length < own.length)) {
        rest.add(e);
        continue;
      }
      order[placed++] = e;
      for (int other : own) {
        met[other] = true;
      }
    }
    System.arraycopy(rest.build().toArray(), 0, order, placed, order.length - placed);
  }

  private void takeRest() {
    int[] rest = Arrays.copyOfRange(order, placed, order.length);
    BitSet[] meets = meetings(rest);
    int[] degrees = Arrays.stream(meets).mapToInt(BitSet::cardinality).toArray();
    BitSet left = new BitSet();
    left.set(0, rest.length);
    int least = 0;
    while (!left.isEmpty()) {
      int next = fewest(left, degrees, least);
      least = degrees[next] - 1;
      left.clear(next);
      order[placed++] = rest[next];
      BitSet joined = meets[next];
      joined.clear(next);
      for (int i = joined.nextSetBit(0);
          i >= 0 && least < HOPELESS_DEGREE;
          i = joined.nextSetBit(i + 1)) {
        meets[i].or(joined);
        meets[i].clear(next);
        degrees[i] = meets[i].cardinality();
      }
    }
  }

  /** The first with the least degree, which is known to be no less than a floor. */
  private static int fewest(BitSet left, int[] degrees, int floor) {
    int best = left.nextSetBit(0);
    for (int i = best; i >= 0 && degrees[best] > floor; i = left.nextSetBit(i + 1)) {
      best = degrees[i] < degrees[best] ? i : best;
    }
    return best;
  }

  /** Which of the rest each meets, itself included, once the first round has joined them. */
  private BitSet[] meetings(int[] rest) {
    int[] places = new int[order.length];
    Arrays.fill(places, -1);
    BitSet[] meets = new BitSet[rest.length];
    for (int i = 0; i < rest.length; i++) {
      places[rest[i]] = i;
      meets[i] = new BitSet();
      meets[i].set(i);
    }
    BitSet own = new BitSet();
    for (int e = 0; e < order.length; e++) {
      own.clear();
      Arrays.stream(neighbours[e])
          .map(other -> places[other])
          .filter(i -> i >= 0)
          .forEach(own::set);
      if (places[e] >= 0) {
        meets[places[e]].or(own);
      } else {
        own.stream().forEach(i -> meets[i].or(own));
      }
    }
    return meets;
  }
}
