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

  /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
  private static final List<String> PALETTE =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444");

  String colour() {
    return PALETTE.get(index % PALETTE.size());
  }

  /** Lines are solid until the colours run out, and then dashed ever longer. */
  String dashes() {
    int round = index / PALETTE.size();
    return round == 0 ? "none" : 3 * round + " 3";
  }
}
