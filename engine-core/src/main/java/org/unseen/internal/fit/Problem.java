package org.unseen.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.InputException;
import org.unseen.internal.data.ColumnUse;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.derived.Derived;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.DetectionRules;
import org.unseen.internal.naive.NaiveModel;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.text.Words;

/**
 * Data and options that have been checked, with the model they make.
 *
 * @param data the data, narrowed to any species asked for
 * @param options the options
 * @param family the family that took them
 * @param model the model
 * @param priors the priors it uses
 */
public record Problem(Dataset data, FitOptions options, Family family, Model model, Priors priors) {
  /** Chooses the family and prepares its model, or refuses. */
  public static Problem of(Dataset all, FitOptions options) {
    Dataset data = all;
    if (options.has(Option.SPECIES)) {
      if (!(all instanceof SurveyData survey)) {
        throw new InputException(
            all.source()
                + ": --species needs a table with a row for each visit and a 'species' column.");
      }
      data = survey.select(options.species());
    }
    if (options.kind() == ModelKind.OCCUPANCY && data instanceof SurveyData survey) {
      for (String warning : DetectionRules.warnings(survey)) {
        data = DetectionRules.asDetections(survey).warned(warning);
      }
    }
    boolean naive = options.has(Option.NAIVE);
    Priors priors = new Priors((naive ? NaiveModel.withoutIdlePriors(options) : options).priors());
    Family family = Families.choose(data, options);
    Model model =
        naive
            ? NaiveModel.prepare(
                Families.choose(NaiveModel.pooled(data), options.without(Part.AVAILABILITY)),
                data,
                options,
                priors)
            : family.prepare(data, options, priors);
    priors.refuseUnknown();
    Problem problem = new Problem(data, options, family, model, priors);
    // An unknown name is refused here, before the fit.
    problem.derived();
    return problem;
  }

  /** The functions of the parameters that the options ask for. */
  public List<Derived> derived() {
    return options.derived().isEmpty() ? List.of() : Derived.all(options.derived(), names());
  }

  /** The names of the model's parameters, in its order. */
  public List<String> names() {
    return model.parameters().stream().map(Parameter::name).toList();
  }

  /** What was read, and what the model added, such as a bound. */
  public Map<String, Object> description() {
    Map<String, Object> description = new LinkedHashMap<>(data.description());
    description.putAll(model.facts());
    if (!columns().isEmpty()) {
      description.put("columns", columns());
    }
    return description;
  }

  /** The table's columns by what became of them; nothing if the data came from no table. */
  public Map<String, List<String>> columns() {
    ColumnUse use = data.origin().columns();
    return use.roles().isEmpty() ? Map.of() : use.given(options.variables());
  }

  /** Sentences on how the data were read, where that was not plain. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(data.notes());
    notes.addAll(model.notes());
    return notes;
  }

  /** The warnings that are known before fitting. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(data.warnings());
    warnings.addAll(model.warnings());
    if (!options.method().isBayesian() && !options.priors().isEmpty()) {
      warnings.add("Maximum likelihood ignores the priors on the parameters that it estimates.");
    }
    List<String> idle = new ArrayList<>();
    for (Option option : Option.SAMPLING) {
      if (!options.method().isBayesian() && options.has(option)) {
        idle.add(option.flag());
      }
    }
    if (!idle.isEmpty()) {
      warnings.add(
          "Maximum likelihood makes no draws, and ignores "
              + Words.list(idle)
              + ". For a posterior, give --method collapsed.");
    }
    return warnings;
  }

  /** The names of the parameters followed by those of the derived quantities. */
  public List<String> reportedNames() {
    return Stream.concat(names().stream(), options.derived().keySet().stream()).toList();
  }

  /** The draws of the parameters followed by those of the derived quantities. */
  public Draws reported(Draws draws) {
    Stream<double[]> own = IntStream.range(0, draws.parameters()).mapToObj(draws::of);
    return new Draws(
        draws.chains(),
        draws.perChain(),
        Stream.concat(own, derived().stream().map(quantity -> quantity.draws(draws)))
            .toArray(double[][]::new));
  }
}
