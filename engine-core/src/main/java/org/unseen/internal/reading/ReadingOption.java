package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** The options that say what a table holds. Every front end fills a {@link Reading} by these. */
public enum ReadingOption {
  COLUMN(
      "ROLE=COLUMNS",
      "The columns that hold the site, visit, season, sample, species, count or freq: a name, a stem (o for o1,"
          + " o2, ...), a range (Mon:Thu) or a list (plot,year). Repeatable."),
  SITE_DATA("FILE", "Site covariates, joined by the sites' names."),
  VISIT_DATA(
      "[NAME=]FILE",
      "With NAME, a matrix of sites by visits for that covariate; repeatable. Without, a row for"
          + " each visit that was made, so that the data need only list detections."),
  BLANK("zero|missed", "What an empty count means."),
  SEASONS("T", "Split each site's visits evenly into so many seasons."),
  SAMPLES("K", "Split each site's visits evenly among so many samples."),
  BY("COLUMN", "A separate fit for each value of this column.");

  private final String label;
  private final String help;

  ReadingOption(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** The option with this key, in which underscores may stand for hyphens. */
  public static ReadingOption named(String key) {
    List<String> keys = new ArrayList<>();
    for (ReadingOption option : values()) {
      if (option.key().equals(key.replace('_', '-'))) {
        return option;
      }
      keys.add(option.key());
    }
    throw new InputException("Data have no option '{}'. {}", key, Words.suggest(key, keys));
  }

  /** The name without dashes in front, such as {@code site-data}. */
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

  /** The file that a value of this option names, if any. */
  public @Nullable String file(String text) {
    return switch (this) {
      case SITE_DATA -> text;
      case VISIT_DATA -> covariate(text).isEmpty() ? text : text.substring(text.indexOf('=') + 1);
      case COLUMN, BLANK, SEASONS, SAMPLES, BY -> null;
    };
  }

  /** The NAME of NAME=FILE, or nothing. A path may hold an equals sign, but after a folder. */
  static String covariate(String text) {
    String name = text.substring(0, Math.max(0, text.indexOf('='))).strip();
    return name.contains("/") || name.contains("\\") || name.contains("#") ? "" : name;
  }

  public boolean isRepeatable() {
    return this == COLUMN || this == VISIT_DATA;
  }
}
