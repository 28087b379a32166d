package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.Mixture;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sampler.Schedule;

/** Everything that decides a fit's result, apart from the data. Immutable and cheap to share. */
public final class FitOptions {
  private static final List<Option> FORMULAS =
      List.of(Option.OCCUPANCY, Option.ABUNDANCE, Option.DETECTION);

  private final ModelKind kind;
  private final Map<Option, String> given;
  private final Map<Option, Formula> formulas;
  private final Map<String, Prior> priors;

  private FitOptions(
      ModelKind kind,
      Map<Option, String> given,
      Map<Option, Formula> formulas,
      Map<String, Prior> priors) {
    this.kind = kind;
    this.given = given;
    this.formulas = formulas;
    this.priors = priors;
  }

  /** The defaults for a kind of model. */
  public static FitOptions of(ModelKind kind) {
    return new FitOptions(kind, new EnumMap<>(Option.class), new EnumMap<>(Option.class), Map.of());
  }

  /** A copy with one option set from its text; a switch takes "true" or "false". */
  public FitOptions with(Option option, String text) {
    if (!option.appliesTo(kind)) {
      throw new InputException(
          option.flag() + " does not apply to the " + kind.word() + " model. Leave it out.");
    }
    Map<Option, String> values = new EnumMap<>(given);
    Map<Option, Formula> parsed = new EnumMap<>(formulas);
    String value = option.normalise(text);
    if (option.isSwitch() && value.equals("false")) {
      values.remove(option);
    } else {
      values.put(option, value);
    }
    if (FORMULAS.contains(option)) {
      parsed.put(option, Formula.parse(value));
    }
    return new FitOptions(kind, values, parsed, priors);
  }

  public FitOptions with(Option option, long number) {
    return with(option, Long.toString(number));
  }

  /** A copy with a prior on a parameter or a group, in place of any it had. */
  public FitOptions withPrior(String name, String distribution) {
    Map<String, Prior> all = new LinkedHashMap<>(priors);
    all.put(name.strip(), Prior.parse(name.strip(), distribution));
    return new FitOptions(kind, given, formulas, all);
  }

  /** A copy with a prior written as {@code NAME=DISTRIBUTION}. */
  public FitOptions withPrior(String assignment) {
    int split = assignment.lastIndexOf('=');
    if (split <= 0) {
      throw new InputException(
          "The prior '"
              + assignment
              + "' is not NAME=DISTRIBUTION. Write it like 'detection=normal(0,2)'.");
    }
    return withPrior(assignment.substring(0, split), assignment.substring(split + 1));
  }

  public ModelKind kind() {
    return kind;
  }

  /** The options that the user set, as text. */
  public Map<Option, String> given() {
    return Collections.unmodifiableMap(given);
  }

  /** The priors that the user gave, by parameter or group. */
  public Map<String, Prior> priors() {
    return Collections.unmodifiableMap(priors);
  }

  /** Whether the user set this option, or turned this switch on. */
  public boolean has(Option option) {
    return given.containsKey(option);
  }

  /** Refuses any of these options that is set, as it would do nothing in the named model. */
  public void refuse(String model, Option... options) {
    for (Option option : options) {
      if (has(option)) {
        throw new InputException(option.flag() + " does not apply to " + model + ". Leave it out.");
      }
    }
  }

  /** One of the three formulas; an intercept alone if it was not given. */
  public Formula formula(Option option) {
    Formula formula = formulas.get(option);
    return formula != null ? formula : Formula.parse("~ 1");
  }

  public boolean hasSmooth() {
    for (Formula formula : formulas.values()) {
      if (formula.hasSmooth()) {
        return true;
      }
    }
    return false;
  }

  public int integer(Option option, int fallback) {
    String text = given.get(option);
    return text == null ? fallback : Integer.parseInt(text);
  }

  /** The species to keep; empty for all. */
  public List<String> species() {
    List<String> names = new ArrayList<>();
    for (String name : given.getOrDefault(Option.SPECIES, "").split(",", -1)) {
      if (names.contains(name.strip())) {
        throw new InputException("--species names '" + name.strip() + "' twice. List each once.");
      }
      if (!name.isBlank()) {
        names.add(name.strip());
      }
    }
    return names;
  }

  public Method method() {
    return choice(Option.METHOD, hasSmooth() ? Method.MLE : Method.COLLAPSED);
  }

  public Link link() {
    return choice(Option.LINK, Link.LOGIT);
  }

  public Mixture mixture() {
    return choice(Option.MIXTURE, Mixture.POISSON);
  }

  public CaptureModel captureModel() {
    return choice(Option.MODEL, CaptureModel.M0);
  }

  public long seed() {
    return Long.parseLong(given.getOrDefault(Option.SEED, "1"));
  }

  public Schedule schedule() {
    return new Schedule(
        integer(Option.CHAINS, 4),
        integer(Option.WARMUP, 1000),
        integer(Option.DRAWS, 1000),
        integer(Option.THIN, 1),
        "nuts".equals(given.get(Option.SAMPLER)));
  }

  /** The command-line words that give these options. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    for (Map.Entry<Option, String> entry : given.entrySet()) {
      words.add(entry.getKey().flag());
      if (!entry.getKey().isSwitch()) {
        words.add(entry.getValue());
      }
    }
    for (Map.Entry<String, Prior> entry : priors.entrySet()) {
      words.add("--prior");
      words.add(entry.getKey() + "=" + entry.getValue());
    }
    return words;
  }

  private <E extends Enum<E>> E choice(Option option, E fallback) {
    String text = given.get(option);
    return text == null
        ? fallback
        : Enum.valueOf(fallback.getDeclaringClass(), text.toUpperCase(Locale.ROOT));
  }
}
