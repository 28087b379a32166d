package org.unseen;

/** Which implementation of the kernels runs. All give the same bits. */
public enum Backend {
  /** Starts scalar, and hands over to the Vector API, if it is there, once that is faster. */
  AUTO,
  /** The Vector API, or an error. */
  SIMD,
  /** Plain loops. */
  SCALAR
}
