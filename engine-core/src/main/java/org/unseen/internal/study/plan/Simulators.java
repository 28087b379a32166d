package org.unseen.internal.study.plan;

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
import org.unseen.internal.fit.Families;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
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
      @Nullable StudyGenerator given) {
    Experiment<?> experiment;
    try {
      experiment = read(model, root, level, files, given);
    } catch (InputException e) {
      // The stand-in for a missing value may have caused this.
      root.everywhere(StudyTable::refuseMissing);
      throw e;
    }
    root.ignore("search");
    root.finish();
    experiment.rehearse();
    return experiment;
  }

  private static Experiment<?> read(
      String model,
      StudyTable root,
      double level,
      Function<String, Table> files,
      @Nullable StudyGenerator given) {
    for (Procedure<?> procedure : PROCEDURES) {
      if (procedure.model().equals(model)) {
        if (given != null) {
          throw root.refuse(
              "model", "a generator of your own needs a model of unseen fit, not " + model + ".");
        }
        return prepare(procedure, root, level, new Blueprint(root, null, files));
      }
    }
    FitOptions shared = OptionReader.shared(ModelKind.named(model), root);
    Blueprint blueprint = new Blueprint(root, shared, files);
    StudyGenerator own = given != null ? given : OwnGenerator.named(root);
    Generator<Dataset> generator =
        own != null
            ? new OwnGenerator(own, blueprint)
            : simulator(root, blueprint).prepare(blueprint);
    Experiment<Dataset> experiment =
        new Experiment<>(blueprint, generator, data -> Map.of("data", data.toTable()));
    return addFits(
        experiment,
        root,
        fit ->
            new ModelJudge(
                OptionReader.fit(shared, root.table("priors"), fit), fit, blueprint, level));
  }

  private static <D> Experiment<D> prepare(
      Procedure<D> procedure, StudyTable root, double level, Blueprint blueprint) {
    Experiment<D> experiment =
        new Experiment<>(blueprint, procedure.prepare(blueprint), procedure::tables);
    return addFits(
        experiment, root, fit -> new AnalysisJudge<>(procedure.analysis(fit, blueprint), level));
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
    List<StudyTable> fits = root.has("fit") ? root.tables("fit") : List.of(root.table("fit"));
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
