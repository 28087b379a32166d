package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.StudyGenerator;
import org.unseen.internal.composition.CompositionProcedure;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Table;
import org.unseen.internal.estimate.PetersenProcedure;
import org.unseen.internal.estimate.TotalProcedure;
import org.unseen.internal.family.Family;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.fit.Families;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.StudyTable;

/** Everything that a study can simulate: the families of models, and the procedures listed here. */
final class Simulators {

  private static final List<Procedure<?>> PROCEDURES =
      List.of(
          // One line each.
          new CompositionProcedure(), new PetersenProcedure(), new TotalProcedure());

  private Simulators() {}

  /** What {@code model} may be. */
  static String[] models() {
    return Stream.concat(
            Stream.of(ModelKind.values()).map(ModelKind::word),
            PROCEDURES.stream().map(Procedure::model))
        .toArray(String[]::new);
  }

  /** Reads one scenario's tables, and refuses whatever is wrong with them. */
  static Experiment<?> prepare(
      String model,
      StudyTable root,
      double level,
      Function<String, Table> files,
      @Nullable StudyGenerator given,
      SuppliedSource.@Nullable Place place) {
    Experiment<?> experiment;
    try {
      experiment = read(model, root, level, files, given, place);
    } catch (InputException e) {
      // The stand-in for a missing value may have caused this.
      root.everywhere(StudyTable::refuseMissing);
      throw e;
    }
    root.ignore("search");
    root.ignore("data");
    root.finish();
    return experiment;
  }

  private static Experiment<?> read(
      String model,
      StudyTable root,
      double level,
      Function<String, Table> files,
      @Nullable StudyGenerator given,
      SuppliedSource.@Nullable Place place) {
    Reading reading =
        root.has("data") ? ReadingKeys.read(root.table("data"), files) : Reading.PLAIN;
    for (Procedure<?> procedure : PROCEDURES) {
      if (procedure.model().equals(model)) {
        if (given != null) {
          throw root.refuse(
              "model", "a generator of your own needs a model of unseen fit, not " + model + ".");
        }
        return prepare(procedure, root, level, new Blueprint(root, null, files), reading, place);
      }
    }
    FitOptions shared = OptionReader.shared(ModelKind.named(model), root);
    Blueprint blueprint = new Blueprint(root, shared, files);
    DataSource<Dataset> source =
        place != null
            ? new SuppliedSource<>(
                place, blueprint, (table, truth) -> Datasets.from(table, reading, shared))
            : DataSource.simulated(blueprint.truth(), generator(root, blueprint, given));
    DerivedPlan derived = new DerivedPlan(blueprint);
    Experiment<Dataset> experiment =
        new Experiment<>(blueprint, source, derived, data -> Map.of("data", data.toTable()));
    if (place != null || !derived.calculations().isEmpty()) {
      experiment.allowTruths(data -> parameters(data, shared));
    }
    List<StudyTable> tables = new ArrayList<>();
    List<FitOptions> options = new ArrayList<>();
    addFits(
        experiment,
        root,
        fit -> {
          FitOptions own = OptionReader.fit(shared, root.table("priors"), fit);
          tables.add(fit);
          options.add(own);
          return new ModelJudge(own, fit, blueprint, derived.calculations(), level);
        });
    experiment.hold(new Contests(root, tables, experiment.fits(), options));
    return experiment;
  }

  private static <D> Experiment<D> prepare(
      Procedure<D> procedure,
      StudyTable root,
      double level,
      Blueprint blueprint,
      Reading reading,
      SuppliedSource.@Nullable Place place) {
    DataSource<D> source =
        place != null
            ? new SuppliedSource<>(place, blueprint, procedure.reader(blueprint, reading))
            : DataSource.simulated(blueprint.truth(), procedure.prepare(blueprint));
    for (String key : List.of("test", "select")) {
      if (root.has(key)) {
        throw root.refuse(
            key,
            key
                + " compares likelihoods, which the fits of "
                + procedure.model()
                + " do not have.");
      }
    }
    DerivedPlan derived = new DerivedPlan(blueprint);
    Experiment<D> experiment = new Experiment<>(blueprint, source, derived, procedure::tables);
    experiment.allowTruths(data -> procedure.otherTruths());
    return addFits(
        experiment,
        root,
        fit ->
            new AnalysisJudge<>(procedure.analysis(fit, blueprint), derived.calculations(), level));
  }

  /** Those of the true model, which need not be one that can be fitted. */
  private static List<String> parameters(Dataset data, FitOptions truth) {
    try {
      return Problem.of(data, truth).names();
    } catch (InputException unfit) {
      return List.of();
    }
  }

  private static Generator<Dataset> generator(
      StudyTable root, Blueprint blueprint, @Nullable StudyGenerator given) {
    StudyGenerator own = given != null ? given : OwnGenerator.named(root);
    return own != null
        ? new OwnGenerator(own, blueprint)
        : simulator(root, blueprint).prepare(blueprint);
  }

  private static Simulator simulator(StudyTable root, Blueprint blueprint) {
    for (Family family : Families.serving(blueprint.options().kind())) {
      Simulator simulator = family.simulator();
      if (simulator.accepts(blueprint)) {
        return simulator;
      }
    }
    throw root.refuse("model", "no simulator takes this model with these options.");
  }

  private static <D> Experiment<D> addFits(
      Experiment<D> experiment, StudyTable root, Function<StudyTable, Judge<D>> reader) {
    List<StudyTable> fits = experiment.blueprint().fits();
    if (fits.isEmpty()) {
      throw root.refuse("fit", "fit is empty. Leave it out, or write a [[fit]] table.");
    }
    for (StudyTable fit : fits) {
      List<String> names = experiment.fits();
      String name = fit.text("name", fits.size() == 1 ? "fit" : "fit" + (names.size() + 1));
      if (name.isBlank() || names.contains(name)) {
        throw fit.refuse(
            "name", "each fit needs a name of its own, and '" + name + "' is not one.");
      }
      experiment.add(name, fit, reader.apply(fit));
    }
    return experiment;
  }
}
