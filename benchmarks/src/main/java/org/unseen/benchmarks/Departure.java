package org.unseen.benchmarks;

/** How simulated data break the model that is fitted to them. */
enum Departure {
  NONE("True model"),
  UNEVEN("Uneven"),
  FALLING("Falling"),
  STICKY("Sticky"),
  CLUMPED("Clumped"),
  EMPTY("Empty");

  final String title;

  Departure(String title) {
    this.title = title;
  }
}
