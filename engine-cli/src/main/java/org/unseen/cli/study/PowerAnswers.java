package org.unseen.cli.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.MonteCarlo;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.Effort;
import org.unseen.internal.study.plan.GridAxis;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Result;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** What a grid without a search says about power, in sentences and as a table. */
final class PowerAnswers {
  private static final int MOST_SENTENCES = 3;

  /** The power at which a probit is cut off, to interpolate on its scale. */
  private static final double EDGE = 0.002;

  /**
   * Where one curve reaches the target.
   *
   * @param row the first that meets it, or the last if none does
   * @param value on the axis, by interpolation; NaN if the curve starts above it or ends below
   */
  private record Need(StudyOutcome.Row row, double value, boolean met) {}

  private final StudyOutcome outcome;
  private final Study study;
  private final StudyCurves curves;
  private final @Nullable GridAxis along;

  PowerAnswers(StudyOutcome outcome, StudyCurves curves) {
    this.outcome = outcome;
    this.curves = curves;
    study = outcome.study();
    along = curves.along();
  }

  List<String> sentences() {
    List<String> effects = curves.effects();
    if (!effects.isEmpty()) {
      return effects.stream().limit(MOST_SENTENCES).map(this::sentence).toList();
    }
    return curves.estimates(Performance::bias).stream().limit(1).map(this::accuracy).toList();
  }

  /** A row for each curve that rises: its effect, its fit, its conditions and what it needs. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    for (String effect : curves.effects()) {
      for (Need need : needs(effect)) {
        String value =
            Double.isNaN(need.value())
                ? Phrases.number(curves.position(need.row()))
                : written(need.value());
        rows.add(
            List.of(
                effect,
                need.row().fit().name(),
                study.describe(need.row().scenario(), axis -> !axis.equals(along)),
                (!need.met() ? "beyond " : Double.isNaN(need.value()) ? "at most " : "about ")
                    + value));
      }
    }
    return rows;
  }

  private String sentence(String effect) {
    String fit = curves.rows(effect).get(0).fit().name();
    // Of several curves, the one to quote crosses inside the grid, and with the fewest visits.
    Optional<Need> best =
        needs(effect).stream()
            .filter(need -> need.row().fit().name().equals(fit))
            .min(
                Comparator.comparing((Need need) -> !need.met())
                    .thenComparing(need -> Double.isNaN(need.value()))
                    .thenComparingDouble(
                        need ->
                            need.met() ? visits(need) : -need.row().performance().power().value()));
    if (best.isEmpty()) {
      return range(effect, fit);
    }
    Need need = best.get();
    StudyOutcome.Row row = need.row();
    GridAxis axis = Objects.requireNonNull(along);
    String power = Phrases.percent(curves.target()) + " power";
    String design = Phrases.design(study, row.scenario());
    if (Double.isNaN(need.value())) {
      return Words.format(
          need.met()
              ? "{} {} is already reached at the start of the grid{}: it is {}{}."
              : "{} {} is not reached in the grid{}: the most is {}{}.",
          power,
          aim(row, null),
          by(effect, fit),
          Phrases.roughPercent(row.performance().power().value()),
          (design.isEmpty() ? "" : ", for " + design) + conditions(row, null));
    }
    String about = "about " + written(need.value());
    String needed =
        axis.isDesign()
            ? Phrases.design(study, row.scenario(), axis.path(), about)
            : (axis.label().equals(effect) ? "an effect" : axis.label())
                + " of "
                + about
                + (design.isEmpty() ? "" : ", for " + design);
    return Words.format(
        "{} {}{} needs {}{}.",
        power,
        aim(row, axis),
        by(effect, fit),
        needed,
        conditions(row, axis));
  }

  /** For power that does not rise along an axis. */
  private String range(String effect, String fit) {
    List<StudyOutcome.Row> all =
        curves.rows(effect).stream().filter(row -> row.fit().name().equals(fit)).toList();
    List<StudyOutcome.Row> real = all.stream().filter(PowerAnswers::isReal).toList();
    List<StudyOutcome.Row> rows = real.isEmpty() ? all : real;
    String subject =
        real.isEmpty()
            ? "The rate of false alarms for " + effect
            : Double.isNaN(rows.get(0).performance().truth())
                ? "The rate of rejection for " + named(effect)
                : "The power "
                    + (rows.size() == 1 ? aim(rows.get(0), null) : "to detect " + effect);
    return subject
        + by(effect, fit)
        + " is "
        + spread(rows, Performance::power, Phrases::roughPercent)
        + scope(rows)
        + ".";
  }

  private String accuracy(String parameter) {
    String fit = curves.rows(parameter).get(0).fit().name();
    List<StudyOutcome.Row> rows =
        curves.rows(parameter).stream().filter(row -> row.fit().name().equals(fit)).toList();
    return Words.format(
        "The estimate of {}{} has a bias of {} and its {} intervals have a coverage of {}{}.",
        parameter,
        by(parameter, fit),
        spread(rows, Performance::bias, Phrases::number),
        Phrases.percent(study.level()),
        spread(rows, Performance::coverage, Phrases::roughPercent),
        scope(rows));
  }

  private static String spread(
      List<StudyOutcome.Row> rows,
      Function<Performance, MonteCarlo> measure,
      DoubleFunction<String> text) {
    DoubleSummaryStatistics found =
        rows.stream()
            .mapToDouble(row -> measure.apply(row.performance()).value())
            .filter(Double::isFinite)
            .summaryStatistics();
    return Phrases.span(found, text);
  }

  private String scope(List<StudyOutcome.Row> rows) {
    String design = Phrases.design(study, rows.get(0).scenario());
    return rows.size() > 1
        ? ", over " + Words.count(rows.size(), "scenario")
        : (design.isEmpty() ? "" : ", for " + design) + conditions(rows.get(0), null);
  }

  /** Those of the curves along which power should rise: a design's size, or a true value. */
  private List<Need> needs(String effect) {
    GridAxis axis = along;
    if (axis == null
        || !(axis.isDesign()
            ? Phrases.SIZES.contains(axis.label())
            : axis.path().startsWith("truth."))
        || effect.equals(Result.GOODNESS_OF_FIT)) {
      return List.of();
    }
    List<Need> needs = new ArrayList<>();
    for (List<StudyOutcome.Row> whole : curves.of(effect)) {
      List<StudyOutcome.Row> curve = new ArrayList<>(whole);
      if (!axis.isDesign()) {
        // Follow the branch from the least power to the most, whichever way it runs.
        int least =
            curve.indexOf(Collections.min(curve, Comparator.comparingDouble(PowerAnswers::power)));
        int most =
            curve.indexOf(Collections.max(curve, Comparator.comparingDouble(PowerAnswers::power)));
        curve =
            least == most ? curve : curve.subList(Math.min(least, most), Math.max(least, most) + 1);
        if (most < least) {
          Collections.reverse(curve);
        }
      }
      if (curve.stream().anyMatch(PowerAnswers::isReal)) {
        needs.add(need(curve, axis));
      }
    }
    return needs;
  }

  /** The probit of power is nearly straight in an effect, and in the root of a size. */
  private Need need(List<StudyOutcome.Row> curve, GridAxis axis) {
    int first = 0;
    while (first < curve.size() && !(power(curve.get(first)) >= curves.target())) {
      first++;
    }
    if (first == 0 || first == curve.size()) {
      return new Need(curve.get(Math.max(0, first - 1)), Double.NaN, first == 0);
    }
    StudyOutcome.Row below = curve.get(first - 1);
    StudyOutcome.Row above = curve.get(first);
    double share =
        (probit(curves.target()) - probit(power(below)))
            / Math.max(EDGE, probit(power(above)) - probit(power(below)));
    DoubleUnaryOperator straight = value -> axis.isDesign() ? Math.sqrt(value) : value;
    double from = straight.applyAsDouble(curves.position(below));
    double at = from + share * (straight.applyAsDouble(curves.position(above)) - from);
    return new Need(above, axis.isDesign() ? Math.ceil(at * at - 1e-9) : at, true);
  }

  private String written(double value) {
    return along != null && along.isDesign() ? Numbers.exact(value) : Numbers.rounded(value, 2);
  }

  private double visits(Need need) {
    Effort effort = need.row().scenario().effort();
    double all = effort == null ? 1 : effort.visits();
    return along != null && along.isDesign() && !Double.isNaN(need.value())
        ? all * need.value() / curves.position(need.row())
        : all;
  }

  /** "to detect occupancy_forest = 0.8", with no value if that is what the sentence finds. */
  private String aim(StudyOutcome.Row row, @Nullable GridAxis found) {
    return Double.isNaN(row.performance().truth())
        ? "for " + named(row.parameter())
        : "to detect "
            + row.parameter()
            + ((found != null && !found.isDesign())
                    || !row.scenario().setting("truth." + row.parameter() + ".from").isEmpty()
                ? ""
                : " = " + Phrases.number(row.performance().truth()));
  }

  private String named(String effect) {
    return Double.isNaN(curves.rows(effect).get(0).performance().width().value())
        ? "the test '" + effect + "'"
        : effect;
  }

  private String conditions(StudyOutcome.Row row, @Nullable GridAxis found) {
    boolean valued =
        (found == null || found.isDesign()) && !Double.isNaN(row.performance().truth());
    return Phrases.where(
        study.describe(
            row.scenario(),
            axis ->
                !axis.isDesign()
                    && !axis.equals(found)
                    && !(valued && axis.label().equals(row.parameter()))));
  }

  private String by(String parameter, String fit) {
    return outcome.summaries().get(0).fits().size() > 1
            && curves.rows(parameter).stream().anyMatch(row -> !row.fit().name().equals(fit))
        ? " with the fit '" + fit + "'"
        : "";
  }

  /** Whether there may be something to find. */
  private static boolean isReal(StudyOutcome.Row row) {
    return !(Math.abs(row.performance().truth() - Parameter.noEffect(row.parameter())) < 1e-12);
  }

  private static double power(StudyOutcome.Row row) {
    return row.performance().power().value();
  }

  private static double probit(double share) {
    return Special.normalQuantile(Math.max(EDGE, Math.min(1 - EDGE, share)));
  }
}
