package org.unseen.internal.data;

import java.util.HexFormat;

/** A hash of labelled values that does not depend on their order. Saved fits hold it: keep it. */
final class Fingerprint {
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;
  private long sum;

  /** A key for a name, to pass to {@link #add}. */
  static long key(String name) {
    long hash = name.length();
    for (int i = 0; i < name.length(); i++) {
      hash = mix(hash + name.charAt(i));
    }
    return hash;
  }

  void add(long first, long second, double value) {
    sum += mix(mix(mix(first) + second) + Double.doubleToLongBits(value));
  }

  String hex() {
    return HexFormat.of().toHexDigits(sum);
  }

  private static long mix(long bits) {
    long mixed = (bits + 1) * MULTIPLIER;
    mixed = (mixed ^ (mixed >>> 32)) * MULTIPLIER;
    return mixed ^ (mixed >>> 29);
  }
}
