package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.Mixture;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sampler.EssGoal;
import org.unseen.internal.sampler.Schedule;

/** Everything that decides a fit's result, apart from the data. Immutable and cheap to share. */
public final class FitOptions {
  private static final Formula CONSTANT = Formula.parse("~ 1");

  private final ModelKind kind;
  private final Map<FitSetting, String> given;
  private final Map<Part, Formula> formulas;
  private final Map<String, Prior> priors;
  private final Map<String, Calculation> derived;

  private FitOptions(
      ModelKind kind,
      Map<FitSetting, String> given,
      Map<Part, Formula> formulas,
      Map<String, Prior> priors,
      Map<String, Calculation> derived) {
    this.kind = kind;
    this.given = given;
    this.formulas = formulas;
    this.priors = priors;
    this.derived = derived;
  }

  /** The defaults for a kind of model. */
  public static FitOptions of(ModelKind kind) {
    return new FitOptions(kind, Map.of(), new EnumMap<>(Part.class), Map.of(), Map.of());
  }

  /** A copy with one formula or option set from its text; a switch takes "true" or "false". */
  public FitOptions with(FitSetting setting, String text) {
    if (!kind.takes(setting)) {
      throw new InputException(
          "{} does not apply to the {} model. Leave it out.", setting.flag(), kind.word());
    }
    Map<FitSetting, String> values = new HashMap<>(given);
    Map<Part, Formula> parsed = new EnumMap<>(formulas);
    String value = setting instanceof Option option ? option.normalise(text) : text.strip();
    if (setting.isSwitch() && value.equals("false")) {
      values.remove(setting);
    } else {
      values.put(setting, value);
    }
    if (setting instanceof Part part) {
      parsed.put(part, Formula.parse(value));
    }
    return new FitOptions(kind, values, parsed, priors, derived);
  }

  public FitOptions with(Option option, long number) {
    return with(option, Long.toString(number));
  }

  /** A copy with a prior on a parameter or a group, in place of any it had. */
  public FitOptions withPrior(String name, String distribution) {
    Map<String, Prior> all = new LinkedHashMap<>(priors);
    all.put(name.strip(), Prior.parse(name.strip(), distribution));
    return new FitOptions(kind, given, formulas, all, derived);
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

  /** A copy without a part's formula. */
  public FitOptions without(Part part) {
    Map<FitSetting, String> values = new HashMap<>(given);
    Map<Part, Formula> parsed = new EnumMap<>(formulas);
    values.remove(part);
    parsed.remove(part);
    return new FitOptions(kind, values, parsed, priors, derived);
  }

  /** A copy without the priors whose names pass a test. */
  public FitOptions withoutPriors(Predicate<String> dropped) {
    Map<String, Prior> kept = new LinkedHashMap<>(priors);
    kept.keySet().removeIf(dropped);
    return new FitOptions(kind, given, formulas, kept, derived);
  }

  /** A copy that also reports a function of the parameters, and of those derived before it. */
  public FitOptions withDerived(String name, String expression) {
    if (name.isBlank() || derived.containsKey(name.strip())) {
      throw new InputException(
          "Each derived quantity needs a name of its own, and '{}' is not one.", name);
    }
    Map<String, Calculation> all = new LinkedHashMap<>(derived);
    all.put(name.strip(), Calculation.parse(expression));
    return new FitOptions(kind, given, formulas, priors, all);
  }

  /** The same, written as {@code NAME=EXPRESSION}. */
  public FitOptions withDerived(String assignment) {
    int split = assignment.indexOf('=');
    if (split <= 0 || assignment.substring(0, split).matches("(?s).*[(<>!].*")) {
      throw new InputException(
          "--derive '{}' is not NAME=EXPRESSION. Write it like 'psi=plogis(occupancy_Intercept)'.",
          assignment);
    }
    return withDerived(assignment.substring(0, split), assignment.substring(split + 1));
  }

  /** The functions of the parameters that are to be reported, by name. */
  public Map<String, Calculation> derived() {
    return Collections.unmodifiableMap(derived);
  }

  public ModelKind kind() {
    return kind;
  }

  /** The formulas and then the options that the user set, as text. */
  public Map<FitSetting, String> given() {
    Map<FitSetting, String> all = new LinkedHashMap<>();
    for (FitSetting setting : FitSetting.all()) {
      String text = given.get(setting);
      if (text != null) {
        all.put(setting, text);
      }
    }
    return all;
  }

  /** The priors that the user gave, by parameter or group. */
  public Map<String, Prior> priors() {
    return Collections.unmodifiableMap(priors);
  }

  /** Whether the user set this, or turned this switch on. */
  public boolean has(FitSetting setting) {
    return given.containsKey(setting);
  }

  /** Refuses any of these options that is set, as it would do nothing in the named model. */
  public void refuse(String model, FitSetting... options) {
    for (FitSetting option : options) {
      if (has(option)) {
        throw new InputException(option.flag() + " does not apply to " + model + ". Leave it out.");
      }
    }
  }

  /** A part's formula; an intercept alone if it was not given. */
  public Formula formula(Part part) {
    if (!kind.takes(part)) {
      throw new IllegalStateException("The " + kind.word() + " model has no " + part.key());
    }
    Formula formula = formulas.get(part);
    return formula != null ? formula : CONSTANT;
  }

  /** Whether a formula has a random intercept. */
  public boolean hasGroups() {
    for (Formula formula : formulas.values()) {
      if (!formula.groups().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  public boolean hasSmooth() {
    for (Formula formula : formulas.values()) {
      if (formula.hasSmooth()) {
        return true;
      }
    }
    return false;
  }

  /** The covariates that the formulas name. */
  public List<String> variables() {
    List<String> variables = new ArrayList<>();
    for (Formula formula : formulas.values()) {
      variables.addAll(formula.variables());
    }
    return variables;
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

  /** Whether it is a naive fit of richness or captures, which only counts what was seen. */
  public boolean isTally() {
    return has(Option.NAIVE) && (kind == ModelKind.RICHNESS || kind == ModelKind.CAPTURE);
  }

  /** Whether it is a closed population's likelihood given that each animal was caught. */
  public boolean isConditional() {
    return kind == ModelKind.CAPTURE && has(Part.DETECTION);
  }

  public Method method() {
    if (isTally()) {
      return Method.MLE;
    }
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

  /** With an {@code ess} to reach, the draws are those of the first stage. */
  public Schedule schedule() {
    int chains = integer(Option.CHAINS, 4);
    return new Schedule(
        chains,
        integer(Option.WARMUP, 1000),
        integer(
            Option.DRAWS,
            has(Option.ESS) ? EssGoal.firstDraws(integer(Option.ESS, 0), chains) : 1000),
        integer(Option.THIN, 1),
        "nuts".equals(given.get(Option.SAMPLER)));
  }

  /** The command-line words that give these options. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    for (Map.Entry<FitSetting, String> entry : given().entrySet()) {
      words.add(entry.getKey().flag());
      if (!entry.getKey().isSwitch()) {
        words.add(entry.getValue());
      }
    }
    for (Map.Entry<String, Prior> entry : priors.entrySet()) {
      words.add("--prior");
      words.add(entry.getKey() + "=" + entry.getValue());
    }
    for (Map.Entry<String, Calculation> entry : derived.entrySet()) {
      words.add("--derive");
      words.add(entry.getKey() + "=" + entry.getValue().text());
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
