package org.unseen;

/** Which implementation of the kernels runs. All give the same bits. */
public enum Backend {
  /** The Vector API where it is available, and otherwise the scalar kernels. */
  AUTO,
  /** The Vector API, or an error. */
  SIMD,
  /** Plain loops. */
  SCALAR
}
