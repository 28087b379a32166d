package org.unseen.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HandoverTest {
  @Test
  void startsScalarAndEndsOnTheKernelsItWasGiven() {
    AtomicInteger served = new AtomicInteger();
    Kernels vectors =
        (Kernels)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Kernels.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "name" -> "simd";
                      case "isVectorised" -> true;
                      default -> {
                        served.incrementAndGet();
                        yield null;
                      }
                    });
    CompletableFuture<Kernels> loaded = new CompletableFuture<>();
    Kernels handover = Handover.after(0, loaded::join);
    assertThat(handover.vectors()).isSameAs(ScalarKernels.INSTANCE.vectors());
    assertThat(handover.isVectorised()).isFalse();
    loaded.complete(vectors);
    while (!handover.isVectorised()) {
      if (handover.vectors() != null) {
        LockSupport.parkNanos(100_000);
      }
    }
    int before = served.get();
    handover.vectors();
    assertThat(served.get()).isEqualTo(before + 1);
  }

  @Test
  void ownsUpWhenTheVectorKernelsCannotBeLoaded() {
    Kernels handover = Handover.after(0, () -> ScalarKernels.INSTANCE);
    while (handover.name().equals("simd")) {
      Thread.yield();
    }
    assertThat(handover.name()).isEqualTo("scalar");
    assertThat(handover.isVectorised()).isFalse();
  }
}
