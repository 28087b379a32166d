package org.unseen.benchmarks;

/** What a figure counts, and which way it moves when the product gets slower. */
enum Unit {
  NANOSECONDS(" ns", 1),
  MILLISECONDS(" ms", 1),
  SECONDS(" s", 1),
  PER_SECOND("/s", -1),
  TIMES("×", 0),
  BYTES(" B", 0),
  MEGABYTES(" MB", 0),
  COUNT("", 0);

  final String suffix;

  /** 1 if a larger figure is slower, -1 if a smaller one is, and 0 if it is not a speed. */
  final int slower;

  Unit(String suffix, int slower) {
    this.suffix = suffix;
    this.slower = slower;
  }
}
