package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** The word after {@code unseen fit}. One kind may be served by several families. */
public enum ModelKind {
  RICHNESS,
  OCCUPANCY,
  NMIXTURE,
  CAPTURE;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static ModelKind named(String word) {
    List<String> words = new ArrayList<>();
    for (ModelKind kind : values()) {
      if (kind.word().equals(word)) {
        return kind;
      }
      words.add(kind.word());
    }
    throw new InputException("There is no model '" + word + "'. " + Words.suggest(word, words));
  }
}
