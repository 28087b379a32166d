package org.unseen.internal.peer;

import java.util.Locale;
import org.unseen.InputException;

/** Another engine that can fit our models. */
public enum Peer {
  JAGS("JAGS"),
  STAN("Stan");

  private final String title;

  Peer(String title) {
    this.title = title;
  }

  public static Peer named(String word) {
    for (Peer peer : values()) {
      if (peer.word().equalsIgnoreCase(word.strip())) {
        return peer;
      }
    }
    throw new InputException("There is no engine '" + word + "'. Choose jags or stan.");
  }

  /** Its name on the command line, and the ending of its model files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }
}
