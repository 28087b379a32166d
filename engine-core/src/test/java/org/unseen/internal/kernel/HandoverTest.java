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
  private static final Kernels VECTORS =
      (Kernels)
          Proxy.newProxyInstance(
              HandoverTest.class.getClassLoader(),
              new Class<?>[] {Kernels.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "name" -> "simd";
                    case "isVectorised" -> true;
                    default -> null;
                  });

  /** Works until the kernels of this name lead, with the others made slow. */
  private static void workUntil(Handover handover, String name) {
    while (!handover.name().equals(name)) {
      if ((handover.vectors() == null) != name.equals("simd")) {
        LockSupport.parkNanos(1_000_000);
      }
    }
  }

  @Test
  void goesToWhicheverKernelsAreFasterAndSaysWhich() throws InterruptedException {
    CompletableFuture<Kernels> loaded = new CompletableFuture<>();
    Handover handover = Handover.after(0, loaded::join, null);
    assertThat(handover.vectors()).isSameAs(ScalarKernels.INSTANCE.vectors());
    assertThat(handover.name()).isEqualTo("scalar");
    loaded.complete(VECTORS);
    workUntil(handover, "simd");
    workUntil(handover, "scalar");
    handover.stop();
    assertThat(handover.vectors()).isSameAs(ScalarKernels.INSTANCE.vectors());
  }

  @Test
  void loadsNothingUntilAJobIsLong() throws InterruptedException {
    AtomicInteger asked = new AtomicInteger();
    CompletableFuture<Integer> askedBeforeLoading = new CompletableFuture<>();
    Handover handover =
        Handover.after(
            0,
            () -> {
              askedBeforeLoading.complete(asked.get());
              return VECTORS;
            },
            () -> asked.incrementAndGet() > 3);
    assertThat(askedBeforeLoading.join()).isEqualTo(4);
    workUntil(handover, "simd");
    handover.stop();
  }

  @Test
  void kernelsThatNeverWinTwiceRunningNeverLeadAndAreTriedRarely() {
    Contest contest = new Contest();
    for (int trial = 1; trial < Contest.SHORT_TRIALS + Contest.LONG_TRIALS; trial++) {
      assertThat(contest.turnNanos(30)).isEqualTo(trial <= Contest.SHORT_TRIALS ? 10 : 90);
      contest.record(true);
      contest.record(false);
      assertThat(contest.restNanos()).isZero();
    }
    for (int trial = 0; trial < 100; trial++) {
      contest.record(false);
    }
    assertThat(contest.vectorsLead()).isFalse();
    assertThat(contest.restNanos()).isEqualTo(32_000_000_000L);
  }
}
