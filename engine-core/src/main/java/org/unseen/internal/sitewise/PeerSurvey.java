package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.Template;
import org.unseen.internal.regression.PeerRegression;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.regression.SurveyDesigns;

/** What the JAGS and Stan programs of every model of one species' survey have in common. */
public final class PeerSurvey {
  private static final Pattern LEADING_ROWS =
      Pattern.compile("(?:block|head)\\((X_\\w+(?:\\[\\w])?|halving), [\\w, ]+\\)");

  private final PeerSites sites;
  private final Coordinates coordinates;
  private final int visited;
  private final int stack;
  private final Map<Part, PeerRegression> regressions = new EnumMap<>(Part.class);
  private final Map<Part, Integer> firsts = new EnumMap<>(Part.class);
  private final Map<String, String> variables = new LinkedHashMap<>();

  public PeerSurvey(SurveyModel model) {
    PreparedSurvey prepared = model.prepared();
    coordinates = prepared.coordinates();
    SurveyDesigns designs = prepared.designs();
    PeerSites usable = PeerSites.of(prepared.survey(), designs, 0);
    visited = usable.sites().length;
    stack = designs.stack();
    sites =
        usable.and(
            Arrays.stream(designs.bySeason())
                .flatMapToInt(Arrays::stream)
                .filter(site -> !designs.usable(site))
                .toArray());
    List<Parameter> parameters = model.parameters();
    Map<String, Integer> seasons = new HashMap<>();
    for (Parameter parameter : parameters) {
      if (parameter.season() != null) {
        int place = seasons.merge(parameter.stem(), 1, Integer::sum);
        variables.put(parameter.name(), parameter.stem() + "[" + place + "]");
      } else if (parameter.isHeadline()) {
        variables.put(parameter.name(), parameter.name());
      }
    }
    for (Coordinates.Linear linear : prepared.coordinates().parts()) {
      Part part = linear.design().part();
      PeerRegression regression = new PeerRegression(linear.regression());
      regressions.put(part, regression);
      firsts.put(part, linear.design().first());
      for (int j = 0; j < regression.free().length; j++) {
        variables.put(
            parameters.get(linear.design().first() + regression.free()[j]).name(),
            part.key() + "[" + (j + 1) + "]");
      }
    }
  }

  /**
   * A family's code, with the flags {@code stacked}, and {@code penalised_PART} if {@code
   * curved_PART} or {@code grouped_PART}.
   */
  public Template template(Class<?> owner, String name) {
    Template template = new Template(owner, name).flag("stacked", stack > 1);
    regressions.forEach(
        (part, regression) ->
            template
                .flag("penalised_" + part.key(), regression.isPenalised())
                .flag("curved_" + part.key(), regression.curves() > 0)
                .flag("grouped_" + part.key(), regression.isGrouped()));
    return template;
  }

  /**
   * The code, once the data hold every design. Each column costs Stan time, so a part with no use
   * for its offsets loses them, and gets the flag {@code plain_PART}.
   *
   * @param onOdds whether the code multiplies the visits' odds, and so can undo a missed visit's by
   *     a constant
   */
  public String code(Template template, Peer peer, DumpData data, boolean onOdds) {
    if (peer == Peer.STAN) {
      regressions.forEach(
          (part, regression) -> {
            String key = part.key();
            regression.describeToStan(key, data);
            double[][] offsets = data.lastColumn("X_" + key);
            boolean undone = onOdds && part == Part.DETECTION && !regression.isGrouped();
            if (regression.curves() == 0
                && !regression.hasOffset()
                && Arrays.stream(offsets)
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(offset -> offset == 0 || (undone && offset == -PeerSites.CERTAIN))) {
              template.flag("plain_" + key, true);
              data.dropLastColumn("X_" + key);
              data.put("C_" + key, regression.free().length);
              if (part == Part.DETECTION) {
                data.put("halving", halving(offsets));
              }
            }
          });
    }
    String code = template.code(peer);
    // Only stacked seasons have rows that the likelihood leaves out, and taking the rest costs
    // time.
    return stack > 1 ? code : LEADING_ROWS.matcher(code).replaceAll("$1");
  }

  private static double[] halving(double[][] offsets) {
    double[] halving = new double[offsets[0].length];
    Arrays.setAll(
        halving,
        row ->
            Math.scalb(
                1.0, -(int) Arrays.stream(offsets).filter(visit -> visit[row] != 0).count()));
    return halving;
  }

  /** The sites with a visit, and then any stacked seasons without one, which count in totals. */
  public PeerSites sites() {
    return sites;
  }

  public Map<String, String> variables() {
    return variables;
  }

  public boolean has(Part part) {
    return regressions.containsKey(part);
  }

  public PeerRegression regression(Part part) {
    return Objects.requireNonNull(regressions.get(part));
  }

  /** A part's linear predictor at one row of its design, from a row of reported values. */
  public double predictor(Part part, double[] row, int designRow) {
    return regression(part).predictor(row, Objects.requireNonNull(firsts.get(part)), designRow)
        + coordinates.part(part).effect(row, designRow);
  }

  /** The sizes, priors and site designs; for JAGS the visits too. */
  public DumpData data(Peer peer) {
    DumpData data = new DumpData().put("n", visited).put("units", sites.sites().length);
    if (stack > 1) {
      addSeasons(data);
    }
    regressions.forEach(
        (part, regression) -> {
          regression.describe(part.key(), data);
          if (part.axis() == Axis.SITE) {
            data.put("X_" + part.key(), regression.columns(sites.sites()));
          }
        });
    if (peer == Peer.JAGS) {
      sites.putVisits(data, regression(Part.DETECTION));
      return data;
    }
    return data.put("seen", sites.seen()).put("J", sites.visits());
  }

  /** Each site's place among the seasons that are reported, and what their means need. */
  private void addSeasons(DumpData data) {
    int[] seasons = Arrays.stream(sites.sites()).map(site -> site % stack).toArray();
    int[] reported = Arrays.stream(seasons).distinct().sorted().toArray();
    Arrays.setAll(seasons, i -> 1 + Arrays.binarySearch(reported, seasons[i]));
    double[][] member = new double[seasons.length][reported.length];
    for (int i = 0; i < seasons.length; i++) {
      member[i][seasons[i] - 1] = 1;
    }
    data.put("seasons", reported.length)
        .put("steps", reported[reported.length - 1] - reported[0])
        .put("season", seasons)
        .put("member", member);
  }

  /** Starting values of the coefficients. */
  public DumpData coefficients(double[] row) {
    DumpData start = new DumpData();
    firsts.forEach(
        (part, first) -> start.put("b_" + part.key(), regression(part).start(row, first)));
    return start;
  }

  /** The same, and for JAGS those of any presences. */
  public DumpData start(Peer peer, double[] row) {
    DumpData start = coefficients(row);
    if (peer == Peer.JAGS && has(Part.OCCUPANCY)) {
      double[] present = new double[sites.sites().length];
      Arrays.fill(present, 1);
      start.put("z", present);
    }
    return start;
  }

  /** Adds so many seasons or samples, which the programs call seasons, and the visits of each. */
  public void addMiddleLevel(Peer peer, DumpData data, int seasons) {
    data.put("seasons", seasons);
    if (peer == Peer.STAN) {
      addVisitsBySeason(data, seasons);
      return;
    }
    int width = sites.visits() / seasons;
    data.put(
        "season",
        Arrays.stream(sites.made()).map(cell -> 1 + cell % sites.visits() / width).toArray());
  }

  /** A matrix for each visit of a season, with a row at season * sites + site. */
  private void addVisitsBySeason(DumpData data, int seasons) {
    double[][] contrary = sites.contrary(regression(Part.DETECTION).columns(sites.cells()));
    int n = sites.sites().length;
    int width = sites.visits() / seasons;
    double[][][] byVisit = new double[width][contrary.length][seasons * n];
    double[] blank = new double[seasons * n];
    Arrays.fill(blank, 1);
    for (int cell = 0; cell < sites.cells().length; cell++) {
      int unit = cell % sites.visits() / width * n + cell / sites.visits();
      blank[unit] *= 1 - sites.counts()[cell];
      for (int j = 0; j < contrary.length; j++) {
        byVisit[cell % width][j][unit] = contrary[j][cell];
      }
    }
    data.put("width", width).put("X_detection", byVisit).put("blank", blank);
  }
}
