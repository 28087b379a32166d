package org.unseen.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class SignOfLifeTest {
  private static final long SECOND = 1_000_000_000;

  private long now;

  @Test
  void speaksOnlyAfterASilenceAndThenLessOften() throws IOException {
    StringWriter err = new StringWriter();
    SignOfLife sign = new SignOfLife(err, () -> now);
    for (; now <= 40 * SECOND; now += SECOND) {
      if (now == 5 * SECOND) {
        sign.write("progress\n");
      }
      sign.check();
    }
    assertThat(err.toString().lines())
        .containsExactly("progress", "Still working, after 13 s.", "Still working, after 29 s.");
  }
}
