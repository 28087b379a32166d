package org.unseen.cli.study;

import org.unseen.MonteCarlo;
import org.unseen.internal.text.Numbers;

/** A study's numbers as text. */
final class Figures {
  private Figures() {}

  /** For a file: in full. */
  static String cell(double value) {
    if (Double.isFinite(value)) {
      return Numbers.exact(value);
    }
    return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
  }

  /** For people: "0.947 (0.007)", to as many decimals as the error deserves, and at least three. */
  static String withError(MonteCarlo figure) {
    if (!Double.isFinite(figure.value())) {
      return cell(figure.value());
    }
    double error = figure.mcse();
    if (Math.abs(figure.value()) >= 1e7) {
      return Numbers.rounded(figure.value(), 3) + " (" + Numbers.rounded(error, 1) + ")";
    }
    int decimals =
        error >= 10 ? 0 : error >= 1 ? 1 : error >= 0.1 ? 2 : error > 0 && error < 0.001 ? 4 : 3;
    return Numbers.fixed(figure.value(), decimals) + " (" + Numbers.fixed(error, decimals) + ")";
  }
}
