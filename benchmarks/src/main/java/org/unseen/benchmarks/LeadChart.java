package org.unseen.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.unseen.benchmarks.Headlines.Shown;
import org.unseen.internal.text.Numbers;

/** Our lead over each peer as a dot with its spread, on a log scale, in an SVG file of its own. */
final class LeadChart {
  private static final int WIDTH = 760;
  private static final int LEFT = 300;
  private static final int RIGHT = 700;
  private static final int LINE = 21;

  private final StringBuilder marks = new StringBuilder();
  private final int lowest;
  private final int highest;
  private int y;

  private LeadChart(List<Shown> leads) {
    double[] logs = leads.stream().mapToDouble(lead -> StrictMath.log10(lead.value())).toArray();
    lowest = (int) Math.floor(Arrays.stream(logs).reduce(0, Math::min));
    highest = (int) Math.ceil(Arrays.stream(logs).reduce(1, Math::max));
  }

  static String svg(List<Shown> leads) {
    LeadChart chart = new LeadChart(leads);
    Map<String, List<Shown>> groups =
        leads.stream()
            .collect(
                Collectors.groupingBy(
                    lead ->
                        lead.section()
                            + lead.column().replace("Lead", "").replace(" over", ", against"),
                    LinkedHashMap::new,
                    Collectors.toList()));
    groups.forEach(chart::group);
    return chart.whole();
  }

  private void group(String heading, List<Shown> leads) {
    y += LINE + LINE / 3;
    marks.append(tag("<text x='10' y='%d' font-weight='bold'>%s</text>", y + 4, heading));
    for (Shown lead : leads) {
      y += LINE;
      double from = x(lead.value() / (1 + lead.spread()));
      double to = x(lead.value() * (1 + lead.spread()));
      marks.append(tag("<text x='22' y='%d'>%s</text>", y + 4, lead.row()));
      marks.append(tag("<path d='M%.1f %dH%.1f' stroke='#0b6e99' stroke-width='2'/>", from, y, to));
      marks.append(tag("<circle cx='%.1f' cy='%d' r='4' fill='#0b6e99'/>", x(lead.value()), y));
      marks.append(
          tag("<text x='%.1f' y='%d'>%s×</text>", to + 8, y + 4, Numbers.rounded(lead.value(), 2)));
    }
  }

  private String whole() {
    int bottom = y + LINE;
    StringBuilder svg =
        new StringBuilder(
            tag(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>",
                WIDTH, bottom + 2 * LINE));
    svg.append("<rect width='100%' height='100%' fill='white'/>\n");
    String centred = "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>";
    for (int power = lowest; power <= highest; power++) {
      double times = StrictMath.pow(10, power);
      svg.append(tag("<path d='M%.1f 10V%d' stroke='#ddd'/>", x(times), bottom - LINE / 2));
      svg.append(tag(centred, x(times), bottom + 4, Numbers.exact(times) + "×"));
    }
    svg.append(
        tag(centred, (LEFT + RIGHT) / 2.0, bottom + LINE + 4, "How many times as fast unseen is"));
    return svg.append(marks).append("</svg>\n").toString();
  }

  private double x(double times) {
    return LEFT + (RIGHT - LEFT) * (StrictMath.log10(times) - lowest) / (highest - lowest);
  }

  private static String tag(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
