package org.unseen.internal.formula;

import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.data.Frame;

/** The data on which the numbers from R in these tests were worked out. */
final class Frames {
  static final int ROWS = 24;

  private Frames() {}

  /** In R, with i = 0:23: x = (7*i) %% 11 + i/10, z = (5*i) %% 7, and a and b cycling. */
  static Frame sample() {
    return Frame.builder("t.csv", ROWS)
        .add("x", IntStream.range(0, ROWS).mapToDouble(i -> (i * 7) % 11 + i / 10.0).toArray())
        .add("z", IntStream.range(0, ROWS).mapToDouble(i -> (i * 5) % 7).toArray())
        .add(
            "a",
            IntStream.range(0, ROWS)
                .mapToObj(i -> List.of("dry", "wet", "mid").get(i % 3))
                .toArray(String[]::new))
        .add(
            "b",
            IntStream.range(0, ROWS)
                .mapToObj(i -> i / 3 % 2 == 0 ? "p" : "q")
                .toArray(String[]::new))
        .build();
  }

  static Frame ofX(double... x) {
    return Frame.builder("new.csv", x.length).add("x", x).build();
  }

  static Design design(String formula) {
    return Designs.build(Formula.parse(formula), sample());
  }

  static double[] row(Design design, int row) {
    return IntStream.range(0, design.columns()).mapToDouble(j -> design.column(j)[row]).toArray();
  }
}
