package org.unseen;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.text.Words;

/** Data or options that cannot be used. The message gives the place, the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal whose message is fit to show to a user as it stands. */
  public InputException(String message) {
    super(message);
  }

  /** Creates a refusal from a template, in which each {@code {}} stands for the next value. */
  public InputException(String template, @Nullable Object... values) {
    super(Words.format(template, values));
  }
}
