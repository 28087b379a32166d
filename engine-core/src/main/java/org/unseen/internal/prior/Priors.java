package org.unseen.internal.prior;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Matches the user's priors to a model's parameters while the model is prepared, and remembers what
 * was used. A prior on a parameter wins over one on its group, and that over the default.
 */
public final class Priors {
  private final Map<String, Prior> given;
  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, String> used = new LinkedHashMap<>();
  private final Set<String> standardised = new LinkedHashSet<>();

  public Priors(Map<String, Prior> given) {
    this.given = given;
  }

  /**
   * The prior of a parameter. The user's must live on the same values as the default.
   *
   * @param groups the groups it belongs to, the narrowest first
   */
  public Prior of(String name, Prior fallback, String... groups) {
    names.add(name);
    Collections.addAll(names, groups);
    Prior prior = lookUp(name, groups);
    if (prior == null) {
      prior = fallback;
    } else if (!choices(prior.shape()).equals(choices(fallback.shape()))) {
      throw new InputException(
          "The prior {} does not suit {}. Use {}.", prior, name, choices(fallback.shape()));
    }
    used.put(name, prior.toString());
    return prior;
  }

  /** Whether the user gave a prior for this parameter or one of its groups. */
  public boolean isGiven(String name, String... groups) {
    return lookUp(name, groups) != null;
  }

  /** Notes that this parameter's prior applies to its standardised column, not as written. */
  public void markStandardised(String name) {
    standardised.add(name);
  }

  /** Notes a prior that users cannot write, so that it is printed with the rest. */
  public void fixed(String name, String distribution) {
    used.put(name, distribution);
  }

  /** Refuses a prior whose name the model never asked for. */
  public void refuseUnknown() {
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "--prior names '{}', which takes no prior in this model. {}",
            name,
            Words.suggest(name, names));
      }
    }
  }

  /** Each parameter's prior, as text. */
  public Map<String, String> used() {
    return Collections.unmodifiableMap(used);
  }

  /** The parameters whose priors apply to standardised columns. */
  public List<String> standardised() {
    return List.copyOf(standardised);
  }

  private @Nullable Prior lookUp(String name, String[] groups) {
    Prior prior = given.get(name);
    for (int i = 0; prior == null && i < groups.length; i++) {
      prior = given.get(groups[i]);
    }
    return prior;
  }

  private static String choices(Prior.Shape shape) {
    return switch (shape) {
      case NORMAL, BETA -> shape.usage();
      case HALF_NORMAL, GAMMA ->
          Prior.Shape.HALF_NORMAL.usage() + " or " + Prior.Shape.GAMMA.usage();
    };
  }
}
