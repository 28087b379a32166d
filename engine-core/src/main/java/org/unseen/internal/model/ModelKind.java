package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * The word after {@code unseen fit}, with what it takes. One kind may be served by several
 * families.
 */
public enum ModelKind {
  RICHNESS(
      "the number of species",
      Layout.MATRIX,
      List.of(Part.OCCUPANCY, Part.DETECTION),
      List.of(Option.LINK, Option.CORRELATED, Option.VISITS, Option.ROWS, Option.MAX_SPECIES)),
  OCCUPANCY(
      "where a species is",
      Layout.SURVEY,
      List.of(
          Part.OCCUPANCY,
          Part.COLONISATION,
          Part.EXTINCTION,
          Part.INTERACTION,
          Part.AVAILABILITY,
          Part.DETECTION),
      List.of(
          Option.LINK,
          Option.CORRELATED,
          Option.SPECIES,
          Option.INTERACTIONS,
          Option.VISITS,
          Option.ROWS)),
  NMIXTURE(
      "abundance from counts",
      Layout.SURVEY,
      List.of(Part.ABUNDANCE, Part.OCCUPANCY, Part.DETECTION),
      List.of(Option.MIXTURE, Option.SPECIES)),
  CAPTURE(
      "the size of a marked population",
      Layout.HISTORIES,
      List.of(Part.DETECTION),
      List.of(Option.MODEL, Option.MAX_ANIMALS)),
  SURVIVAL(
      "the survival of marked animals",
      Layout.HISTORIES,
      List.of(Part.SURVIVAL, Part.DETECTION),
      List.of(Option.INTERVALS));

  /** What a table is taken for, unless it plainly is something else. */
  public enum Layout {
    SURVEY,
    MATRIX,
    HISTORIES
  }

  private final String help;
  private final Layout layout;
  private final List<Part> parts;
  private final List<Option> options;

  ModelKind(String help, Layout layout, List<Part> parts, List<Option> options) {
    this.help = help;
    this.layout = layout;
    this.parts = parts;
    this.options = options;
  }

  /** What it estimates, in a few words. */
  public String help() {
    return help;
  }

  public Layout layout() {
    return layout;
  }

  /** The linear predictors that its models may have. */
  public List<Part> parts() {
    return parts;
  }

  public boolean takes(FitSetting setting) {
    if (lists(setting)) {
      return true;
    }
    for (ModelKind other : values()) {
      if (other.lists(setting)) {
        return false;
      }
    }
    return true;
  }

  private boolean lists(FitSetting setting) {
    return parts.contains(setting) || options.contains(setting);
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> words() {
    List<String> words = new ArrayList<>();
    for (ModelKind kind : values()) {
      words.add(kind.word());
    }
    return words;
  }

  public static ModelKind named(String word) {
    int position = words().indexOf(word);
    if (position < 0) {
      throw new InputException("There is no model '" + word + "'. " + Words.suggest(word, words()));
    }
    return values()[position];
  }
}
