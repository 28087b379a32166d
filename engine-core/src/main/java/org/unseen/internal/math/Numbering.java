package org.unseen.internal.math;

/**
 * Numbers keys in the order in which they first come. The keys must be well mixed, as hashes are.
 */
public final class Numbering {
  private long[] keys = new long[32];

  /** One more than the key's number, and 0 in an empty place. */
  private int[] numbers = new int[keys.length];

  private int count;

  public int count() {
    return count;
  }

  public int of(long key) {
    int place = find(key);
    if (numbers[place] > 0) {
      return numbers[place] - 1;
    }
    keys[place] = key;
    numbers[place] = ++count;
    if (2 * count > keys.length) {
      grow();
    }
    return count - 1;
  }

  private int find(long key) {
    int place = (int) key & (keys.length - 1);
    while (numbers[place] > 0 && keys[place] != key) {
      place = (place + 1) & (keys.length - 1);
    }
    return place;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[4 * oldKeys.length];
    numbers = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldNumbers[old] > 0) {
        int place = find(oldKeys[old]);
        keys[place] = oldKeys[old];
        numbers[place] = oldNumbers[old];
      }
    }
  }
}
