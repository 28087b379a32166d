package org.unseen.api;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Interval;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.text.Words;

/**
 * Quantities with 95% intervals, site by site: {@code abundance}, {@code occupancy}, {@code
 * expected_abundance} (their product) and {@code detection}, as far as the model has them.
 * Immutable.
 */
public final class Predictions {
  private final List<Quantity> quantities;
  private final List<String> warnings;

  Predictions(List<Quantity> quantities, List<String> warnings) {
    this.quantities = List.copyOf(quantities);
    this.warnings = List.copyOf(warnings);
  }

  /** The names of the quantities. */
  public List<String> quantities() {
    return quantities.stream().map(Quantity::name).distinct().toList();
  }

  /** The species that have values of their own; none for a model of one species. */
  public List<String> species() {
    return quantities.stream().map(Quantity::species).filter(Objects::nonNull).distinct().toList();
  }

  /** A quantity of the only species, or of the community as a whole. */
  public List<Interval> of(String quantity) {
    return find(quantity, null);
  }

  /** A quantity of one of several species. */
  public List<Interval> of(String quantity, String species) {
    if (!species().contains(species)) {
      throw new InputException(
          "There is no species '" + species + "'. " + Words.suggest(species, species()));
    }
    return find(quantity, species);
  }

  /** What one should know before trusting them, such as a smooth taken beyond its range. */
  public List<String> warnings() {
    return warnings;
  }

  private List<Interval> find(String name, @Nullable String species) {
    for (Quantity quantity : quantities) {
      if (quantity.name().equals(name) && Objects.equals(quantity.species(), species)) {
        Intervals values = quantity.values();
        return IntStream.range(0, values.rows())
            .mapToObj(
                row ->
                    new Interval(values.estimate()[row], values.lower()[row], values.upper()[row]))
            .toList();
      }
    }
    throw new InputException(
        quantities().contains(name)
            ? name
                + (species == null
                    ? " differs between species. Name one."
                    : " belongs to no one species. Ask for it without one.")
            : "There is no quantity '" + name + "'. " + Words.suggest(name, quantities()));
  }
}
