package org.unseen.internal.augment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unseen.InputException;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;

class BoundTest {
  private static final FitOptions DEFAULTS = FitOptions.of(ModelKind.RICHNESS);

  @Test
  void aChosenBoundGrowsWithTheListAndWithItsRarities() {
    assertThat(Bound.of(DEFAULTS, Option.MAX_SPECIES, new int[] {5, 1, 2}).facts())
        .containsEntry("max_species", 103)
        .containsEntry("max_species_chosen", true);
    assertThat(Bound.of(DEFAULTS, Option.MAX_SPECIES, 200, 5, 5).size()).isEqualTo(600);
    assertThat(Bound.of(DEFAULTS, Option.MAX_SPECIES, 50, 41, 3).size()).isEqualTo(2100);
  }

  @Test
  void refusesABoundThatIsTooSmallOrTooLarge() {
    assertThatThrownBy(() -> given(20))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("28 species");
    assertThatThrownBy(() -> given(900_000_000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most");
  }

  @Test
  void warnsOnlyWhenTheDrawsReachTheBoundOrSpreadWidely() {
    assertThat(given(128).review(range(28, 40))).isEmpty();
    assertThat(given(40).review(range(28, 40)))
        .singleElement()
        .asString()
        .contains("bound of 40", "--max-species");
    assertThat(given(128).review(range(28, 90)))
        .singleElement()
        .asString()
        .contains("weakly identified");
    assertThat(given(28).review(range(28, 28))).singleElement().asString().contains("presses");
  }

  private static Bound given(int size) {
    return Bound.of(DEFAULTS.with(Option.MAX_SPECIES, size), Option.MAX_SPECIES, 28, 3, 2);
  }

  private static double[] range(int from, int to) {
    return IntStream.rangeClosed(from, to).asDoubleStream().toArray();
  }
}
