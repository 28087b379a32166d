package org.unseen.internal.family.capture;

import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** The counts that capture likelihoods depend on. Immutable. */
final class CaptureData {
  private final CaptureHistories histories;
  private final int[] caughtOn;
  private final int[] firstCaughtOn;
  private final int[] caughtTimes;

  CaptureData(CaptureHistories histories) {
    this.histories = histories;
    caughtOn = new int[histories.occasions()];
    firstCaughtOn = new int[histories.occasions()];
    caughtTimes = new int[histories.occasions() + 1];
    for (int history = 0; history < histories.histories(); history++) {
      int animals = histories.frequency(history);
      int times = 0;
      for (int occasion = 0; occasion < caughtOn.length; occasion++) {
        if (histories.caught(history, occasion)) {
          caughtOn[occasion] += animals;
          firstCaughtOn[occasion] += times++ == 0 ? animals : 0;
        }
      }
      caughtTimes[times] += animals;
    }
  }

  CaptureHistories histories() {
    return histories;
  }

  int occasions() {
    return caughtOn.length;
  }

  /** The number of different animals caught. */
  int seen() {
    return histories.animals();
  }

  /** The animals caught on an occasion, counted from 0. */
  int caughtOn(int occasion) {
    return caughtOn[occasion];
  }

  /** The animals whose first capture was on an occasion. */
  int firstCaughtOn(int occasion) {
    return firstCaughtOn[occasion];
  }

  /** The animals caught exactly so many times, from 1 up. */
  int caughtTimes(int times) {
    return caughtTimes[times];
  }

  long captures() {
    long captures = 0;
    for (int count : caughtOn) {
      captures += count;
    }
    return captures;
  }

  /** The logit of the share of chances that ended in a capture, were there so many animals. */
  double roughLogit(double total) {
    return Portable.logit((captures() + 0.5) / (total * occasions() + 1));
  }

  /** The sum of the log factorials of the histories' frequencies. */
  double logRepeats() {
    double sum = 0;
    for (int history = 0; history < histories.histories(); history++) {
      sum += Special.logFactorial(histories.frequency(history));
    }
    return sum;
  }
}
