package org.unseen.cli.html;

import java.util.List;

/**
 * How a set of marks is coloured, and what the legend calls it.
 *
 * @param label its entry in the legend, or empty for none
 * @param index its place in the palette, from 0
 */
public record Series(String label, int index) {
  /** The first colour, with no legend. */
  public static final Series PLAIN = new Series("", 0);

  static final Series GREY = new Series("", 6);

  /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
  private static final List<String> PALETTE =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444");

  private static final List<String> CURVE_DASHES =
      List.of("none", "7 3", "2 3", "9 3 2 3", "4 4", "12 4");
  private static final List<String> MARKERS =
      List.of(
          "m-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0-6.6 0",
          "m-3-3h6v6h-6z",
          "m0-4.2l4 7h-8z",
          "m0-4.2l4.2 4.2l-4.2 4.2l-4.2-4.2z",
          "m0 4.2l4-7h-8z",
          "m4.2 0l-7 4v-8z");

  String colour() {
    return PALETTE.get(index % PALETTE.size());
  }

  /** Lines are solid until the colours run out, and then dashed ever longer. */
  String dashes() {
    int round = index / PALETTE.size();
    return round == 0 ? "none" : 3 * round + " 3";
  }

  /** A curve's own dashes, through which one beneath it shows. */
  String curveDashes() {
    return CURVE_DASHES.get(index % CURVE_DASHES.size());
  }

  /** A curve's own marker, as a path from its centre, which tells it apart without colour. */
  String marker() {
    return MARKERS.get(index % MARKERS.size());
  }
}
