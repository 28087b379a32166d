package org.unseen.cli.report;

import org.unseen.internal.text.Numbers;

/** Names and figures as a report words them. */
final class ReportWords {
  private ReportWords() {}

  /** "Expected abundance", from "expected_abundance". */
  static String of(String key) {
    return Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' ');
  }

  /** "A:B", from "interaction[A:B]". */
  static String pair(String parameter) {
    return parameter.substring(parameter.indexOf('[') + 1, parameter.length() - 1);
  }

  /** "0.52 (0.41 to 0.63)". */
  static String interval(double estimate, double lower, double upper) {
    return figure(estimate) + (Double.isNaN(lower) ? "" : " (" + range(lower, upper) + ")");
  }

  static String range(double lower, double upper) {
    return Double.isFinite(upper)
        ? figure(lower) + " to " + figure(upper)
        : figure(lower) + " or more";
  }

  static String figure(double value) {
    return Numbers.rounded(value, Math.abs(value) < 1 ? 2 : 3);
  }
}
