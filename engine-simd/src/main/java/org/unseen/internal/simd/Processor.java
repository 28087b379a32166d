package org.unseen.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/** Knows where the JDK turns the Vector API into vector instructions. Elsewhere it uses objects. */
final class Processor {
  private static final int FIRST_JDK_FOR_SVE = 18;

  private Processor() {}

  /** Why the JDK would not compile the kernels at the width of {@link Lanes}; empty if it would. */
  static String obstacle() {
    boolean arm = System.getProperty("os.arch", "").equals("aarch64");
    // NEON has the masks of two lanes that x86 lacks.
    int needed = Math.max(Lanes.BITS, arm ? 128 : 256);
    int bits = Math.min(Lanes.BITS, DoubleVector.SPECIES_PREFERRED.vectorBitSize());
    if (bits < needed) {
      return "this processor's vectors have " + bits + " bits, and the kernels need " + needed;
    }
    if (arm && Runtime.version().feature() < FIRST_JDK_FOR_SVE && usesSve()) {
      return "Java 17 does not compile them for SVE; give it -XX:UseSVE=0";
    }
    return "";
  }

  private static boolean usesSve() {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return !jvm.getVMOption("UseSVE").getValue().equals("0");
  }
}
