package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.unseen.Estimate;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.Predictor;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.check.SavedSurface;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.formula.Smooth;
import org.unseen.internal.formula.Term;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;

/** Draws each part of a model against each of its covariates, with the others held typical. */
final class Effects {
  private static final int GRID = 60;
  private static final int MOST_SPECIES_LINES = 40;
  private static final Series SPECIES = new Series("Each species", 5);

  private final Forecaster forecaster;
  private final Predictor predictor;

  Effects(Forecaster forecaster, Execution execution) {
    this.forecaster = forecaster;
    predictor = new Predictor(forecaster.inference(), execution);
  }

  /** Each part, for one species or the community's mean, where every covariate is typical. */
  List<Quantity> typical() {
    List<Surface> surfaces = new ArrayList<>();
    for (SavedSurface part : forecaster.parts()) {
      if (part.species() == null) {
        // No formula can name a column that has no name, so every covariate stays typical.
        Frame row = part.recipe().vary("", Column.numbers(new double[1]));
        surfaces.add(part.over(part.recipe().illustrate(row), Axis.SITE));
      }
    }
    return predictor.all(surfaces, null);
  }

  void addTo(Page page) {
    List<Chart> effects = new ArrayList<>();
    List<Chart> smooths = new ArrayList<>();
    for (String name : forecaster.partNames()) {
      List<SavedSurface> parts =
          forecaster.parts(name).stream().limit(MOST_SPECIES_LINES + 1).toList();
      // Where interactions vary, occupancy follows their covariates too.
      List<SavedSurface> pairs = parts.get(0).part() == Part.OCCUPANCY ? pairs() : List.of();
      List<Variable> variables = variables(parts, pairs);
      for (Variable variable : variables) {
        Column values = values(variable);
        Frame frame = Recipe.vary(variables, variable.name(), values);
        List<Surface> surfaces = Stream.concat(over(parts, frame), over(pairs, frame)).toList();
        List<Quantity> quantities = predictor.all(surfaces, forecaster.coupling());
        effects.add(
            effect(
                variable,
                values,
                parts.get(0),
                pairs.isEmpty() ? quantities : quantities.subList(0, parts.size())));
        smooths.addAll(smooths(surfaces.get(0), variable, values));
      }
    }
    if (!effects.isEmpty()) {
      page.section("Effects")
          .figures(effects)
          .note(
              "Bands and bars are 95% intervals. Each other covariate is held at the observed value"
                  + " nearest its mean, or at its commonest level.");
    }
    if (!smooths.isEmpty()) {
      page.section("Smooths")
          .smallFigures(smooths)
          .note(
              "What each smooth adds on the link scale, with a 95% band. Each averages 0 over the"
                  + " data.");
    }
  }

  /** Each pair's interaction where every covariate is typical; none unless they have covariates. */
  Map<String, Estimate> typicalInteractions() {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (SavedSurface pair : pairs()) {
      if (pair.coefficients().length > 0) {
        Frame row = pair.recipe().vary("", Column.numbers(new double[1]));
        Intervals at = predictor.surface(pair.over(pair.recipe().illustrate(row), Axis.SITE));
        estimates.put(
            pair.name() + "[" + pair.species() + "]",
            new Estimate(at.estimate()[0], Double.NaN, at.lower()[0], at.upper()[0]));
      }
    }
    return estimates;
  }

  private List<SavedSurface> pairs() {
    return forecaster.parts(Part.INTERACTION.key());
  }

  private static List<Variable> variables(List<SavedSurface> parts, List<SavedSurface> pairs) {
    Map<String, Variable> byName = new LinkedHashMap<>();
    Stream.concat(parts.stream().limit(1), pairs.stream().limit(1))
        .flatMap(part -> part.recipe().variables().stream())
        .forEach(variable -> byName.putIfAbsent(variable.name(), variable));
    return List.copyOf(byName.values());
  }

  /** Surfaces of one part, which share a design. */
  private static Stream<Surface> over(List<SavedSurface> parts, Frame frame) {
    if (parts.isEmpty()) {
      return Stream.empty();
    }
    Design design = parts.get(0).recipe().illustrate(frame);
    return parts.stream().map(part -> part.over(design, Axis.SITE));
  }

  private static Column values(Variable variable) {
    if (variable.isFactor()) {
      return Column.factor(variable.levels().toArray(String[]::new));
    }
    double[] grid = new double[GRID];
    Arrays.setAll(grid, i -> variable.min() + (variable.max() - variable.min()) * i / (GRID - 1));
    return Column.numbers(grid);
  }

  private static Chart effect(
      Variable variable, Column values, SavedSurface part, List<Quantity> quantities) {
    String title = ReportWords.of(part.name()) + " and " + variable.name();
    ChartAxis y =
        ChartAxis.linear(ReportWords.of(part.name()))
            .including(0, part.scale() == Scale.LOG || part.scale() == Scale.IDENTITY ? 0 : 1);
    boolean hasMean = part.species() == null;
    Chart chart = new Chart(title, axis(variable), y);
    if (part.part() == Part.INTERACTION) {
      chart.referenceY(0);
    }
    for (int k = quantities.size() - 1; hasMean && k > 0; k--) {
      double[] x = positions(variable, values, 0);
      chart.trace(x, quantities.get(k).values().estimate(), SPECIES);
    }
    int drawn = hasMean ? 1 : quantities.size();
    for (int k = 0; k < drawn; k++) {
      Intervals curve = quantities.get(k).values();
      Series series =
          new Series(
              Objects.requireNonNullElse(
                  quantities.get(k).species(), quantities.size() > 1 ? "Community mean" : ""),
              k);
      double[] x = positions(variable, values, 0.6 * (k + 0.5) / drawn - 0.3);
      if (variable.isFactor()) {
        chart
            .intervals(x, curve.lower(), curve.upper(), series)
            .points(x, curve.estimate(), series);
      } else {
        chart.band(x, curve.lower(), curve.upper(), series).line(x, curve.estimate(), series);
      }
    }
    return chart;
  }

  private List<Chart> smooths(Surface surface, Variable variable, Column values) {
    List<Chart> charts = new ArrayList<>();
    for (Smooth smooth : surface.design().smooths()) {
      for (Term term : surface.design().terms()) {
        if (term.from() == smooth.linearColumn() && term.variables().contains(variable.name())) {
          Intervals curve = predictor.smooth(surface, smooth);
          double[] x = positions(variable, values, 0);
          charts.add(
              new Chart(
                      ReportWords.of(surface.part().key()) + ": " + smooth.label(),
                      axis(variable),
                      ChartAxis.linear(""))
                  .referenceY(0)
                  .band(x, curve.lower(), curve.upper(), Series.PLAIN)
                  .line(x, curve.estimate(), Series.PLAIN));
        }
      }
    }
    return charts;
  }

  private static ChartAxis axis(Variable variable) {
    return variable.isFactor()
        ? ChartAxis.categories(variable.name(), variable.levels())
        : ChartAxis.linear(variable.name() + (variable.kind() == Column.Kind.DATE ? " (day)" : ""));
  }

  private static double[] positions(Variable variable, Column values, double shift) {
    return variable.isFactor() ? Chart.positions(values.rows(), shift) : values.values();
  }
}
