package org.unseen.internal.augment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * The length of a padded list, which is the most that N can be.
 *
 * @param option the option that sets it: {@code MAX_SPECIES} or {@code MAX_ANIMALS}
 * @param seen how many were seen
 * @param size how many the list holds, seen or not
 * @param chosen whether it was chosen from the data, not given
 */
public record Bound(Option option, int seen, int size, boolean chosen) {
  private static final int LEAST_PADDING = 100;
  private static final int MOST_PADDING = 10_000_000;
  private static final double PRESSING_SHARE = 0.005;

  /**
   * The user's bound, or else one with room for 100 more, twice as many again as were seen, or ten
   * times the number unseen by the estimator of Chao (1987), whichever is most.
   *
   * @param incidence for each one seen, the number of sites or occasions at which it was seen
   */
  public static Bound of(FitOptions options, Option option, int[] incidence) {
    long once = 0;
    long twice = 0;
    for (int count : incidence) {
      once += count == 1 ? 1 : 0;
      twice += count == 2 ? 1 : 0;
    }
    return of(options, option, incidence.length, once, twice);
  }

  /** The same, from how many were seen at all, exactly once, and exactly twice. */
  public static Bound of(FitOptions options, Option option, int seen, long once, long twice) {
    long unseen = once * (once - 1) / (2 * (twice + 1));
    long padding = Math.max(LEAST_PADDING, Math.max(2L * seen, 10 * unseen));
    int size = options.integer(option, seen + (int) Math.min(padding, MOST_PADDING));
    Bound bound = new Bound(option, seen, size, !options.has(option));
    if (size < seen) {
      throw new InputException(
          "{} is {}, but {} {} were seen. Raise it well above {}, or leave it out to have one"
              + " chosen.",
          option.flag(),
          size,
          seen,
          bound.noun(),
          seen);
    }
    if (bound.padding() > MOST_PADDING) {
      throw new InputException(
          "{} is {}, but the list can hold at most {} unseen {}. Lower it, or leave it out.",
          option.flag(),
          size,
          MOST_PADDING,
          bound.noun());
    }
    return bound;
  }

  /** How many all-zero entries pad the list. */
  public int padding() {
    return size - seen;
  }

  /** What a result says of the bound: "max_species" and "max_species_chosen", for instance. */
  public Map<String, Object> facts() {
    String key = option.key().replace('-', '_');
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(key, size);
    facts.put(key + "_chosen", chosen);
    return facts;
  }

  /** A warning if the draws of N press on the bound, or if the data say little about N. */
  public List<String> review(double[] totals) {
    double edge = size - padding() / 10.0;
    int near = 0;
    for (double total : totals) {
      near += total >= edge ? 1 : 0;
    }
    if (near > PRESSING_SHARE * totals.length) {
      return List.of(
          Words.format(
              "N presses on its bound of {}: {}% of the draws are {} or more, so the answer"
                  + " depends on the bound. Raise {}; if N follows it up, these data do not"
                  + " identify N.",
              size,
              Numbers.rounded(100.0 * near / totals.length, 2),
              (int) Math.ceil(edge),
              option.flag()));
    }
    double[] sorted = totals.clone();
    Arrays.sort(sorted);
    int tail = sorted.length / 40;
    double lower = sorted[tail];
    double upper = sorted[sorted.length - 1 - tail];
    if (upper > 2 * lower) {
      return List.of(
          Words.format(
              "N is weakly identified: anything from {} to {} {} fits, with {} seen. The answer"
                  + " depends on the priors and may depend on the bound; try others with --prior"
                  + " and {}.",
              (int) lower,
              (int) upper,
              noun(),
              seen,
              option.flag()));
    }
    return List.of();
  }

  private String noun() {
    return option == Option.MAX_SPECIES ? "species" : "animals";
  }

  /** The number of species or animals that the list is padded to find. */
  public Parameter total() {
    return Parameter.total(
        "N",
        option == Option.MAX_SPECIES
            ? "The region holds {} species{}, of which " + seen + " were seen."
            : "The population holds {} animals{}, of which " + seen + " were caught.");
  }
}
