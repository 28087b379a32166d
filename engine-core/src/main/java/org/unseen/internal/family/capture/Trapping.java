package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.CaptureModel;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Simulates capture histories, one animal at a time. */
final class Trapping {
  private final CaptureLayout layout;
  private final double[] values;
  private final List<int[]> caught = new ArrayList<>();

  /** Takes the values of the layout's parameters. */
  Trapping(CaptureLayout layout, double[] values) {
    this.layout = layout;
    this.values = values;
  }

  /** Exposes an animal to capture on the occasions from {@code from} up to {@code to}. */
  void expose(Rng rng, int from, int to) {
    CaptureModel model = layout.model();
    double own =
        model == CaptureModel.MH
            ? Portable.logistic(values[0] + values[1] * rng.normal())
            : values[0];
    int[] history = new int[layout.occasions()];
    boolean marked = false;
    for (int occasion = from; occasion < to; occasion++) {
      if (Variates.bernoulli(rng, model == CaptureModel.MT ? values[occasion] : own)) {
        history[occasion] = 1;
        marked = true;
        own = model == CaptureModel.MB ? values[1] : own;
      }
    }
    if (marked) {
      caught.add(history);
    }
  }

  CaptureHistories histories(String source) {
    return CaptureHistories.of(source, layout.occasions(), caught.toArray(new int[0][]));
  }
}
