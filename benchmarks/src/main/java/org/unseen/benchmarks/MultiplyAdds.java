package org.unseen.benchmarks;

import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Vector multiply-adds and nothing else, in enough independent chains to fill the processor. */
final class MultiplyAdds implements DoubleSupplier {
  /** The multiply-adds in one call, for each element of an ordinary kernel's call. */
  static final int PER_ELEMENT = 240;

  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int CHAINS = 12;
  private static final int STEPS = KernelCase.ELEMENTS * PER_ELEMENT / CHAINS / DOUBLES.length();

  private final double[] starts = new double[CHAINS + DOUBLES.length()];

  @Override
  public double getAsDouble() {
    DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
    DoubleVector c0 = DoubleVector.fromArray(DOUBLES, starts, 0);
    DoubleVector c1 = DoubleVector.fromArray(DOUBLES, starts, 1);
    DoubleVector c2 = DoubleVector.fromArray(DOUBLES, starts, 2);
    DoubleVector c3 = DoubleVector.fromArray(DOUBLES, starts, 3);
    DoubleVector c4 = DoubleVector.fromArray(DOUBLES, starts, 4);
    DoubleVector c5 = DoubleVector.fromArray(DOUBLES, starts, 5);
    DoubleVector c6 = DoubleVector.fromArray(DOUBLES, starts, 6);
    DoubleVector c7 = DoubleVector.fromArray(DOUBLES, starts, 7);
    DoubleVector c8 = DoubleVector.fromArray(DOUBLES, starts, 8);
    DoubleVector c9 = DoubleVector.fromArray(DOUBLES, starts, 9);
    DoubleVector c10 = DoubleVector.fromArray(DOUBLES, starts, 10);
    DoubleVector c11 = DoubleVector.fromArray(DOUBLES, starts, 11);
    for (int step = 0; step < STEPS; step++) {
      c0 = half.fma(half, c0);
      c1 = half.fma(half, c1);
      c2 = half.fma(half, c2);
      c3 = half.fma(half, c3);
      c4 = half.fma(half, c4);
      c5 = half.fma(half, c5);
      c6 = half.fma(half, c6);
      c7 = half.fma(half, c7);
      c8 = half.fma(half, c8);
      c9 = half.fma(half, c9);
      c10 = half.fma(half, c10);
      c11 = half.fma(half, c11);
    }
    return c0.lane(0)
        + c1.lane(0)
        + c2.lane(0)
        + c3.lane(0)
        + c4.lane(0)
        + c5.lane(0)
        + c6.lane(0)
        + c7.lane(0)
        + c8.lane(0)
        + c9.lane(0)
        + c10.lane(0)
        + c11.lane(0);
  }
}
