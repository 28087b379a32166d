package org.unseen;

/** The engine's version. */
public final class Version {
  // A constant, as reading it from the jar slows every start. A test holds it to the build's.
  private static final String CURRENT = "0.4.0";

  private Version() {}

  /** The version, such as {@code 1.2.0}. */
  public static String current() {
    return CURRENT;
  }
}
