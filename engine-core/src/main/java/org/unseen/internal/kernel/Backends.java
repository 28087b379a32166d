package org.unseen.internal.kernel;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.InputException;

/** Finds the vector kernels, once, and falls back to the scalar ones where they cannot run well. */
public final class Backends {
  private static final String PROVIDER = "org.unseen.internal.simd.SimdKernels";

  /** About what it costs to load and compile the vector kernels. Shorter work never pays it. */
  private static final long SCALAR_START_NANOS = 700_000_000;

  private static volatile @Nullable Kernels handover;

  private static volatile @Nullable BooleanSupplier busy;

  private Backends() {}

  /**
   * For a process that serves many jobs, before its first: {@link Backend#AUTO} tries the vector
   * kernels only while this holds. Trials would slow a run of brief jobs for longer than it is
   * likely to last.
   */
  public static void tryVectorsOnlyWhile(BooleanSupplier inLongJob) {
    busy = inLongJob;
  }

  /**
   * The kernels for a choice of back end.
   *
   * @param notice told in one line why {@link Backend#AUTO} fell back, if it did
   * @throws InputException if {@link Backend#SIMD} cannot be had
   */
  public static Kernels choose(Backend backend, Consumer<String> notice) {
    if (backend == Backend.SCALAR) {
      return ScalarKernels.INSTANCE;
    }
    if (backend == Backend.AUTO && (handover != null || mayHandOver())) {
      return handover(notice);
    }
    return find(backend, notice);
  }

  private static boolean mayHandOver() {
    return hasOptimisingCompiler()
        && VectorModule.looksUsable()
        && Backends.class.getResource("/" + PROVIDER.replace('.', '/') + ".class") != null;
  }

  /** One for the whole JVM, as compiled code is shared too. */
  private static synchronized Kernels handover(Consumer<String> notice) {
    if (handover == null) {
      handover = Handover.after(SCALAR_START_NANOS, () -> find(Backend.AUTO, notice), busy);
    }
    return handover;
  }

  /** The property names the mode: "interpreted mode" under -Xint, "emulated-client" with C1. */
  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("interpreted")
        && !mode.contains("emulated-client")
        && System.getProperty("java.vm.name", "").contains("Server");
  }

  private static Kernels find(Backend backend, Consumer<String> notice) {
    Search search = Search.RESULT;
    if (search.kernels() != null) {
      return search.kernels();
    }
    if (backend == Backend.SIMD) {
      throw new InputException(
          "The simd back end cannot run: "
              + search.obstacle()
              + ". The scalar one gives the same results.");
    }
    notice.accept("Using the scalar back end, which is slower: " + search.obstacle() + ".");
    return ScalarKernels.INSTANCE;
  }

  /** The vector kernels, or what stands in their way. */
  private record Search(@Nullable Kernels kernels, String obstacle) {
    static final Search RESULT = run();

    private static Search run() {
      if (!VectorModule.load()) {
        return new Search(null, "Java was started without --add-modules jdk.incubator.vector");
      }
      if (!hasOptimisingCompiler()) {
        return new Search(null, "this JVM runs without the C2 compiler, which vector code needs");
      }
      try {
        Class<?> provider = Class.forName(PROVIDER);
        String obstacle = (String) provider.getField("OBSTACLE").get(null);
        return new Search(
            obstacle.isEmpty() ? (Kernels) provider.getField("INSTANCE").get(null) : null,
            obstacle);
      } catch (ClassNotFoundException e) {
        return new Search(null, "engine-simd is not on the class path");
      } catch (ReflectiveOperationException | LinkageError e) {
        return new Search(null, "this JDK's Vector API does not fit the kernels (" + e + ")");
      }
    }
  }
}
