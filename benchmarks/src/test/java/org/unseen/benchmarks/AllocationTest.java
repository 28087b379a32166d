package org.unseen.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllocationTest {
  @Test
  void noSweepAllocatesOrBoxesOnceEveryModelHasRunInOneJvm(@TempDir Path scratch) {
    assertThat(new AllocationSection().measure(scratch))
        .isNotEmpty()
        .filteredOn(result -> result.figure().median() != 0)
        .isEmpty();
  }
}
