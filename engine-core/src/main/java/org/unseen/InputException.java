package org.unseen;

/** Data or options that cannot be used. The message gives the place, the cause and the remedy. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal whose message is fit to show to a user as it stands. */
  public InputException(String message) {
    super(message);
  }
}
