package org.unseen.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class WordsTest {
  @Test
  void bracesInAValueStayText() {
    assertThat(Words.format("{} has {} rows", "a{}.csv", 3)).isEqualTo("a{}.csv has 3 rows");
  }

  @Test
  void placesAndValuesMustPair() {
    assertThatIllegalStateException().isThrownBy(() -> Words.format("{} and {}", 1));
    assertThatIllegalStateException().isThrownBy(() -> Words.format("{}", 1, 2));
  }
}
