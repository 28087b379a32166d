package org.unseen.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void showsTheTimeLeftOnlyOnceTheJobProvesSlowAndThenWipesItself() {
    StringWriter screen = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar = new ProgressBar(new PrintWriter(screen), clock::get);
    bar.begin("sampling", 100);
    bar.advance(5);
    assertThat(screen.toString()).isEmpty();
    clock.set(10_000_000_000L);
    bar.advance(20);
    assertThat(screen.toString()).contains("25%, 30 s left");
    bar.advance(75);
    assertThat(screen.toString()).endsWith("   \r");
  }
}
