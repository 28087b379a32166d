package org.unseen.internal.kernel;

/** The fields of a float, which the twins of {@link BatchKernels} take apart. */
public final class FloatBits {
  public static final int FRACTION_BITS = 23;
  public static final int FRACTION = (1 << FRACTION_BITS) - 1;
  public static final int ONE = 0x3f800000;
  public static final int NOT_A_NUMBER = 0x7fc00000;

  /** The largest exponent field of a finite number. */
  public static final int LAST_EXPONENT = 254;

  /** A number from 1 up to 2, less this, is the middle of one of 2^23 equal cells of (0, 1). */
  public static final float ALMOST_ONE = 1 - 0x1p-24f;

  private FloatBits() {}
}
