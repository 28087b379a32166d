package org.unseen.internal.study.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.unseen.Mixture;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.simulation.StudyTable;

/** Reads the options of {@code unseen fit} from a study's tables. */
final class OptionReader {

  /**
   * With the parts and the true values' names, what {@code [priors]} may hold when no fit is
   * Bayesian.
   */
  private static final List<String> IDLE_PRIORS = List.of("sd", "size", "inclusion");

  private OptionReader() {}

  /** The true model, from {@code [formulas]} and {@code [options]}. */
  static FitOptions shared(ModelKind kind, StudyTable root) {
    FitOptions options = FitOptions.of(kind);
    for (FitSetting option : FitSetting.all()) {
      options = read(options, option, root.table(option instanceof Part ? "formulas" : "options"));
    }
    return options;
  }

  /** One fit: the true model, but for what its own table changes or sets to false. */
  static FitOptions fit(FitOptions shared, StudyTable priors, StudyTable fit) {
    FitOptions own = FitOptions.of(shared.kind());
    for (FitSetting option : FitSetting.all()) {
      own = read(own, option, fit);
    }
    FitOptions options = own;
    for (Map.Entry<FitSetting, String> given : shared.given().entrySet()) {
      if (!fit.has(key(given.getKey(), fit)) && !Option.SAMPLING.contains(given.getKey())) {
        options = options.with(given.getKey(), given.getValue());
      }
    }
    boolean bayesian = options.method().isBayesian();
    for (Option option : Option.SAMPLING) {
      if (bayesian && shared.has(option) && !own.has(option)) {
        options = options.with(option, Objects.requireNonNull(shared.given().get(option)));
      }
    }
    StudyTable changes = fit.value("prior") instanceof StudyTable table ? table : null;
    // A Bayesian fit refuses the names that it does not know. Other fits leave that to the table.
    (bayesian ? priors.keys() : IDLE_PRIORS).forEach(priors::value);
    for (Part part : Part.values()) {
      priors.value(part.key());
    }
    for (String name : new TreeSet<>(priors.keys())) {
      // The distribution of the gamma mixture's rates is part of its likelihood.
      boolean wanted = name.equals("lambda") ? options.mixture() == Mixture.GAMMA : bayesian;
      if (wanted && (changes == null || !changes.has(name))) {
        options = withPrior(options, priors, name);
      }
    }
    if (changes != null) {
      for (String name : new TreeSet<>(changes.keys())) {
        options =
            Boolean.FALSE.equals(changes.value(name)) ? options : withPrior(options, changes, name);
      }
      return options;
    }
    for (String assignment : fit.texts("prior")) {
      FitOptions before = options;
      options = fit.at("prior", () -> before.withPrior(assignment));
    }
    return options;
  }

  private static FitOptions withPrior(FitOptions options, StudyTable priors, String name) {
    return priors.at(name, () -> options.withPrior(name, priors.text(name, "")));
  }

  private static FitOptions read(FitOptions options, FitSetting option, StudyTable table) {
    String key = key(option, table);
    if (option == Option.SEED && table.has(key)) {
      throw table.refuse(
          key, "each fit takes its seed from the study's. Put seed at the top of the file.");
    }
    if (option == Option.SEED || (!options.kind().takes(option) && !table.has(key))) {
      return options;
    }
    Object value = table.value(key);
    if (value == null || value.equals(false)) {
      return options;
    }
    String text =
        value instanceof List<?> list
            ? String.join(
                ",",
                option == Option.INTERVALS
                    ? list.stream().map(StudyTable::written).toList()
                    : table.texts(key))
            : StudyTable.written(value);
    return table.at(key, () -> options.with(option, text));
  }

  /** The option's key as this table spells it, with hyphens or underscores. */
  private static String key(FitSetting option, StudyTable table) {
    return table.has(option.key()) ? option.key() : option.key().replace('-', '_');
  }
}
