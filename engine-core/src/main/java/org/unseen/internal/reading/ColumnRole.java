package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** A part that columns play in a table. */
public enum ColumnRole {
  SITE,
  VISIT,
  SEASON,
  SAMPLE,
  SPECIES,
  COUNT,
  FREQ;

  static ColumnRole named(String word) {
    List<String> words = new ArrayList<>();
    for (ColumnRole role : values()) {
      if (role.word().equalsIgnoreCase(word)) {
        return role;
      }
      words.add(role.word());
    }
    throw new InputException("--column has no role '{}'. {}", word, Words.suggest(word, words));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
