package org.unseen.cli.study;

import java.util.List;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.measure.Measure;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.text.Numbers;

/** A study's numbers as text. */
final class Figures {
  /** Explains the marks of {@link #accuracy}. */
  static final String LEFT_OUT =
      "In square brackets are the fits left out of a measure, for want of an estimate, an interval or an end to it.";

  /** Explains the two columns of {@link #powers}. */
  static final String POWERS =
      "Power is over all replicates, and power_usable over those with an interval or a test.";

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

  /** Bias, RMSE, coverage and width: "0.947 (0.007) [12]" if one leaves 12 fits out. */
  static List<String> accuracy(Performance found) {
    return found.accuracy().stream().map(Figures::withLeftOut).toList();
  }

  static String withLeftOut(Measure measure) {
    return withError(measure.figure())
        + (measure.leftOut() > 0 ? " [" + measure.leftOut() + "]" : "");
  }

  /** The power, and if asked the power over the usable fits. */
  static List<String> powers(Performance found, boolean both) {
    return both
        ? List.of(withError(found.power()), withError(found.powerUsable()))
        : List.of(withError(found.power()));
  }
}
