package org.unseen.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.random.Counter;

/** The one vector shape that all kernels use. A second would pollute the JIT's type profiles. */
final class Lanes {
  /** The system property by which tests force a width of 128, 256 or 512 bits. */
  static final String FORCED_BITS = "unseen.vectorBits";

  static final int BITS =
      Integer.getInteger(
          FORCED_BITS,
          Math.min(DoubleVector.SPECIES_PREFERRED.vectorBitSize(), LaneSums.LANES * Double.SIZE));

  static final VectorSpecies<Double> DOUBLES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));
  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

  static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
  static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);

  /** The doubles in a vector: 2, 4 or 8. */
  static final int WIDTH = DOUBLES.length();

  /** Each lane's distance from the first lane's {@link Counter} state. */
  static final long[] COUNTER_OFFSETS = new long[WIDTH];

  static {
    for (int lane = 0; lane < WIDTH; lane++) {
      COUNTER_OFFSETS[lane] = lane * Counter.STEP;
    }
  }

  private Lanes() {}

  /**
   * How many of n elements may take their {@link Counter} uniforms on vectors. None may with two
   * lanes, as NEON has no instruction that multiplies longs.
   */
  static int counterBound(int n) {
    return WIDTH > 2 ? DOUBLES.loopBound(n) : 0;
  }
}
