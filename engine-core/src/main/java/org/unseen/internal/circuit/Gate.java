package org.unseen.internal.circuit;

/** What a {@link Wire} does with its inputs x, y, z and w. */
enum Gate {
  CONSTANT(Role.VALUE),
  EXPONENTIAL(Role.VALUE),
  PROBIT_ODDS(Role.VALUE),
  /** x y + z. */
  MULTIPLY_ADD(Role.VALUE),
  /** x / (y z + w). */
  QUOTIENT(Role.VALUE),
  /** x y + x + y. */
  EITHER(Role.VALUE),
  /** y z where the state x is 1, and y w where it is 0. */
  CHOOSE(Role.VALUE),
  EXPM1(Role.VALUE),
  LOG1P(Role.VALUE),
  /** The root of x of the degree y. */
  ROOT(Role.VALUE),
  /** With the start x and the step y. */
  SERIES(Role.VALUE),
  /** A sum to which later gates add. */
  TALLY(Role.VALUE),
  /** An event with the odds x, which is also added to the tally w. */
  STATE(Role.VALUE),

  /** A power of x + y, where y is 0 or 1. */
  FACTOR(Role.SCORE),
  /** A multiple of x y, in the log-likelihood. */
  TERM(Role.SCORE),

  /** A multiple of x y. */
  ADD(Role.ADDITION),
  /** How many of some events with the odds x happen. */
  EVENTS(Role.ADDITION),
  /** How many of y events with the odds x happen. */
  BINOMIAL(Role.ADDITION),
  /** The sum of the numbers of some terms of the series z, whose start is x and whose step is y. */
  TERMS(Role.ADDITION),
  /** A count with the mean x and the variance x (1 + y). */
  COUNT(Role.ADDITION);

  /** Whether a gate gives a value, enters the likelihood, or adds to the tally w. */
  enum Role {
    VALUE,
    SCORE,
    ADDITION
  }

  final Role role;

  Gate(Role role) {
    this.role = role;
  }
}
