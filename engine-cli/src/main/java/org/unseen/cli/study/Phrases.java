package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.text.Numbers;

/** Pieces of the sentences about a study. */
final class Phrases {
  /** The sizes of a design, in the order in which they are named. Each is a plural in s. */
  static final List<String> SIZES =
      List.of("sites", "releases", "samples", "visits", "occasions", "seasons", "species");

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{5,}(?![\\deE])");

  private Phrases() {}

  /** "140 sites with 3 visits", and any other part of the design that varies. */
  static String design(Study study, Scenario scenario) {
    return design(study, scenario, "", "");
  }

  /** The same with other words, such as "about 140", for the value at one path. */
  static String design(Study study, Scenario scenario, String path, String value) {
    UnaryOperator<String> setting = key -> key.equals(path) ? value : scenario.setting(key);
    List<String> parts = new ArrayList<>();
    for (String size : SIZES) {
      String count = setting.apply("design." + size);
      if (!count.isEmpty()) {
        parts.add(
            counted(count, size)
                + (size.equals("visits") && !scenario.setting("design.seasons").isEmpty()
                    ? " a season"
                    : ""));
      }
    }
    for (GridAxis axis : study.axes()) {
      if (axis.isDesign() && !SIZES.contains(axis.label())) {
        parts.add(axis.label() + " = " + setting.apply(axis.path()));
      }
    }
    return parts.size() < 2
        ? String.join("", parts)
        : parts.get(0) + " with " + series(parts.subList(1, parts.size()), "and");
  }

  /** "1 visit", "2 or 3 visits". */
  static String counted(String count, String plural) {
    return count
        + " "
        + (count.equals("1") && !plural.equals("species")
            ? plural.substring(0, plural.length() - 1)
            : plural);
  }

  /** "a, b and c". */
  static String series(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** A share that the user gave, such as "97.5%". */
  static String percent(double share) {
    return Numbers.exact(Math.rint(share * 1e6) / 1e4) + "%";
  }

  /** A share that was measured, to a whole percent. */
  static String roughPercent(double share) {
    return Numbers.fixed(100 * share, 0) + "%";
  }

  /** To three digits, without zeros at the end. */
  static String number(double value) {
    return Double.isFinite(value)
        ? Numbers.exact(Double.parseDouble(Numbers.rounded(value, 3)))
        : "NA";
  }

  /** A clause that starts with a comma, or nothing. */
  static String where(String conditions) {
    return conditions.isEmpty() ? "" : ", where " + conditions;
  }

  /** "40% to 60%", or one figure if both ends read the same. */
  static String span(DoubleSummaryStatistics found, DoubleFunction<String> text) {
    if (found.getCount() == 0) {
      return "NA";
    }
    String least = text.apply(found.getMin());
    String most = text.apply(found.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }

  /** A pilot's estimates have more digits than a reader wants. */
  static String shortened(String text) {
    return LONG_NUMBER.matcher(text).replaceAll(found -> number(Double.parseDouble(found.group())));
  }
}
