package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Something that a user sets by name for a fit: a part's formula, or an option. The command line,
 * study files, the Java API and R all go through {@link #all}, so they accept the same things.
 */
public sealed interface FitSetting permits Part, Option {
  /** The name without dashes in front, such as {@code max-species}. */
  String key();

  /** What stands for the value in help text; empty for a switch. */
  String label();

  String help();

  default String flag() {
    return "--" + key();
  }

  /** Whether it is on or off, with no value on the command line. */
  default boolean isSwitch() {
    return label().isEmpty();
  }

  static List<FitSetting> all() {
    List<FitSetting> all = new ArrayList<>(List.of(Part.values()));
    all.addAll(List.of(Option.values()));
    return all;
  }

  /** The one with this key, in which underscores may stand for hyphens. */
  static FitSetting named(String key) {
    List<String> keys = new ArrayList<>();
    for (FitSetting setting : all()) {
      if (setting.key().equals(key.replace('_', '-'))) {
        return setting;
      }
      keys.add(setting.key());
    }
    throw new InputException("A fit has no option '" + key + "'. " + Words.suggest(key, keys));
  }
}
