package org.unseen;

/** How units came to be in a sample, which decides the standard error of an estimated total. */
public enum SamplingDesign {
  /** Each unit entered on its own, with its own probability. */
  INDEPENDENT,
  /** A fixed number were drawn without replacement, all with the same probability. */
  SIMPLE
}
