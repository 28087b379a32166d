package org.unseen.internal.reading;

import org.unseen.internal.data.Cells;

/**
 * A name's place in natural order, where case only breaks ties and runs of digits compare as
 * numbers, so that S10 follows S9.
 *
 * @param head the start of the key, which settles most comparisons without a visit to memory
 * @param key the name in lower case, with each run of digits led by its length
 * @param position where the name stood before sorting
 */
record NaturalKey(long head, String key, String name, int position)
    implements Comparable<NaturalKey> {
  private static final int BITS = 7;
  private static final int LARGEST = (1 << BITS) - 1;

  static NaturalKey of(String name, int position) {
    StringBuilder key = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      int end = Cells.skipDigits(name, at);
      if (end == at) {
        key.append(Character.toLowerCase(name.charAt(at++)));
      } else {
        while (at < end && name.charAt(at) == '0') {
          at++;
        }
        key.append('0').append((char) (end - at)).append(name, at, end);
        at = end;
      }
    }
    long head = 0;
    int last = 0;
    for (int i = 0; i < Long.SIZE / BITS; i++) {
      // After a character too large to fit, the head can tell nothing more.
      last = last == LARGEST ? LARGEST : i < key.length() ? Math.min(key.charAt(i), LARGEST) : 0;
      head = (head << BITS) | last;
    }
    return new NaturalKey(head, key.toString(), name, position);
  }

  @Override
  public int compareTo(NaturalKey other) {
    if (head != other.head) {
      return Long.compare(head, other.head);
    }
    int order = key.compareTo(other.key);
    return order != 0 ? order : name.compareTo(other.name);
  }
}
