package org.unseen.internal.model;

import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** The options of a fit, beside its formulas. One that no {@link ModelKind} lists serves all. */
public enum Option implements FitSetting {
  MIXTURE("poisson|negbin|gamma", "Distribution of abundance (default: poisson)."),
  LINK("logit|probit", "Link for occupancy and detection (default: logit)."),
  CORRELATED("", "Correlate species' occupancy and detection intercepts."),
  NAIVE("", "Ignore detection: regress whether each site had a detection, or its largest count."),
  SPECIES("A,B", "Fit these species only."),
  INTERACTIONS("", "Let each species' presence depend on the others'."),
  VISITS("J", "Visits to each site, for a species matrix."),
  ROWS("species|sites", "What the rows of a species matrix are."),
  MAX_SPECIES("N", "Upper bound on the number of species (default: chosen and printed)."),
  MODEL("M0|Mt|Mb|Mh", "How capture varies (default: M0)."),
  MAX_ANIMALS("M", "Upper bound on the population (default: chosen and printed)."),
  INTERVALS("1,1,2", "The time from each occasion to the next, for survival (default: all 1)."),
  METHOD("collapsed|gibbs|mle|em", "How to fit (default: collapsed, or mle with a smooth term)."),
  SAMPLER("auto|nuts", "Sampler for the collapsed method (default: auto, chosen in warm-up)."),
  CHAINS("N", "Number of chains (default: 4)."),
  WARMUP("N", "Warm-up iterations (default: 1000)."),
  DRAWS("N", "Draws kept from each chain (default: 1000)."),
  ESS("N", "Sample until the least bulk effective sample size reaches this."),
  THIN("N", "Iterations for each kept draw (default: 1)."),
  SEED("SEED", "Seed of the random streams (default: 1).");

  /** The options that only a Bayesian method uses. */
  public static final List<Option> SAMPLING = List.of(SAMPLER, CHAINS, WARMUP, DRAWS, ESS, THIN);

  private static final int LARGEST_COUNT = 1_000_000_000;

  private final String label;
  private final String help;

  Option(String label, String help) {
    this.label = label;
    this.help = help;
  }

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public String help() {
    return help;
  }

  /** Whether it says what the model is, and not how to read the data or to fit them. */
  public boolean describesModel() {
    return switch (this) {
      case MIXTURE, LINK, CORRELATED, INTERACTIONS, MODEL, MAX_SPECIES, MAX_ANIMALS, INTERVALS ->
          true;
      default -> false;
    };
  }

  /** Checks a value as the user wrote it, and returns its usual spelling. */
  String normalise(String text) {
    String value = text.strip();
    return switch (this) {
      case SPECIES, INTERVALS -> value;
      case CORRELATED, INTERACTIONS, NAIVE -> choice(value, "true|false");
      case MIXTURE, LINK, ROWS, MODEL, METHOD, SAMPLER -> choice(value, label);
      case VISITS, MAX_SPECIES, MAX_ANIMALS, CHAINS, DRAWS, ESS, THIN ->
          whole(value, 1, LARGEST_COUNT);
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
    try {
      long number = Long.parseLong(value);
      if (number >= least && number <= most) {
        return Long.toString(number);
      }
    } catch (NumberFormatException refusedBelow) {
      // The same words serve as for a number out of range.
    }
    String range = this == SEED ? " of up to 18 digits" : " from " + least + " to " + most;
    throw new InputException(flag() + " must be a whole number" + range + ", not '" + value + "'.");
  }
}
