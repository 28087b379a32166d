package org.unseen.internal.model;

import static org.unseen.internal.model.ModelKind.CAPTURE;
import static org.unseen.internal.model.ModelKind.NMIXTURE;
import static org.unseen.internal.model.ModelKind.RICHNESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * The options of a fit. The command line, study files, saved fits and the Java API all go through
 * this one list, so they accept and refuse the same things.
 */
public enum Option {
  ABUNDANCE("F", "Formula for log abundance, such as '~ forest'.", NMIXTURE),
  OCCUPANCY(
      "F",
      "Formula for occupancy. It makes an N-mixture zero-inflated.",
      RICHNESS,
      ModelKind.OCCUPANCY,
      NMIXTURE),
  DETECTION(
      "F", "Formula for detection, such as '~ wind'.", RICHNESS, ModelKind.OCCUPANCY, NMIXTURE),
  MIXTURE("poisson|negbin|gamma", "Distribution of abundance (default: poisson).", NMIXTURE),
  LINK(
      "logit|probit",
      "Link for occupancy and detection (default: logit).",
      RICHNESS,
      ModelKind.OCCUPANCY),
  CORRELATED(
      "", "Correlate species' occupancy and detection intercepts.", RICHNESS, ModelKind.OCCUPANCY),
  SPECIES("A,B", "Fit these species only.", ModelKind.OCCUPANCY, NMIXTURE),
  INTERACTIONS("", "Let each species' presence depend on the others'.", ModelKind.OCCUPANCY),
  VISITS("J", "Visits to each site, for a species matrix.", RICHNESS, ModelKind.OCCUPANCY),
  ROWS("species|sites", "What the rows of a species matrix are.", RICHNESS, ModelKind.OCCUPANCY),
  MAX_SPECIES("N", "Upper bound on the number of species (default: chosen and printed).", RICHNESS),
  MODEL("M0|Mt|Mb|Mh", "How capture varies (default: M0).", CAPTURE),
  MAX_ANIMALS("M", "Upper bound on the population (default: chosen and printed).", CAPTURE),
  METHOD("collapsed|gibbs|mle|em", "How to fit (default: collapsed, or mle with a smooth term)."),
  SAMPLER("auto|nuts", "Sampler for the collapsed method (default: auto, chosen in warm-up)."),
  CHAINS("N", "Number of chains (default: 4)."),
  WARMUP("N", "Warm-up iterations (default: 1000)."),
  DRAWS("N", "Draws kept from each chain (default: 1000)."),
  THIN("N", "Iterations for each kept draw (default: 1)."),
  SEED("SEED", "Seed of the random streams (default: 1).");

  /** The options that only a Bayesian method uses. */
  public static final List<Option> SAMPLING = List.of(SAMPLER, CHAINS, WARMUP, DRAWS, THIN);

  private static final int LARGEST_COUNT = 1_000_000_000;

  private final String label;
  private final String help;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is unmodifiable.
  private final List<ModelKind> kinds;

  Option(String label, String help, ModelKind... kinds) {
    this.label = label;
    this.help = help;
    this.kinds = List.of(kinds.length == 0 ? ModelKind.values() : kinds);
  }

  /** The option with this key, in which underscores may stand for hyphens. */
  public static Option named(String key) {
    List<String> keys = new ArrayList<>();
    for (Option option : values()) {
      if (option.key().equals(key.replace('_', '-'))) {
        return option;
      }
      keys.add(option.key());
    }
    throw new InputException("A fit has no option '" + key + "'. " + Words.suggest(key, keys));
  }

  /** The name without dashes in front, such as {@code max-species}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String flag() {
    return "--" + key();
  }

  /** What stands for the value in help text. */
  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  /** Whether the option is on or off, with no value on the command line. */
  public boolean isSwitch() {
    return label.isEmpty();
  }

  public boolean appliesTo(ModelKind kind) {
    return kinds.contains(kind);
  }

  /** Checks a value as the user wrote it, and returns its usual spelling. */
  String normalise(String text) {
    String value = text.strip();
    return switch (this) {
      case ABUNDANCE, OCCUPANCY, DETECTION, SPECIES -> value;
      case CORRELATED, INTERACTIONS -> choice(value, "true|false");
      case MIXTURE, LINK, ROWS, MODEL, METHOD, SAMPLER -> choice(value, label);
      case VISITS, MAX_SPECIES, MAX_ANIMALS, CHAINS, DRAWS, THIN -> whole(value, 1, LARGEST_COUNT);
      case WARMUP -> whole(value, 0, LARGEST_COUNT);
      case SEED -> whole(value, Long.MIN_VALUE, Long.MAX_VALUE);
    };
  }

  private String choice(String value, String choices) {
    List<String> known = List.of(choices.split("\\|", -1));
    for (String choice : known) {
      if (choice.equalsIgnoreCase(value)) {
        return choice;
      }
    }
    throw new InputException(
        flag() + " cannot be '" + value + "'. Choose from: " + Words.list(known) + ".");
  }

  private String whole(String value, long least, long most) {
    String range = this == SEED ? " of up to 18 digits" : " from " + least + " to " + most;
    String refusal = flag() + " must be a whole number" + range + ", not '" + value + "'.";
    long number;
    try {
      number = Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw new InputException(refusal);
    }
    if (number < least || number > most) {
      throw new InputException(refusal);
    }
    return Long.toString(number);
  }
}
