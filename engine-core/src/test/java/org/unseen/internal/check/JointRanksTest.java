package org.unseen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.unseen.internal.random.Rng;

class JointRanksTest {
  /** Takes one column as the data, and the others as their replicates. */
  private static int worseThan(int data, double[][] values) {
    double[][] observed = new double[values.length][values[0].length - 1];
    double[][] simulated = new double[values.length][];
    for (int k = 0; k < values.length; k++) {
      double[] row = values[k];
      Arrays.fill(observed[k], row[data]);
      simulated[k] =
          IntStream.range(0, row.length).filter(i -> i != data).mapToDouble(i -> row[i]).toArray();
    }
    return new JointRanks(observed, simulated).worse();
  }

  /**
   * If each of some data sets in turn is the real one, every rank comes once: the size is exact.
   */
  @Property(seed = "1", tries = 30)
  void ranksAreUniformHoweverTheStatisticsDependOnOneAnother(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int statistics) {
    Rng rng = Rng.seeded(seed);
    int sets = 20;
    double[][] values = new double[statistics + 1][sets];
    for (int i = 0; i < sets; i++) {
      double shared = rng.normal();
      // The last statistic is a constant, as in a saturated model.
      for (int k = 0; k < statistics; k++) {
        values[k][i] = Math.pow(10, k) * Math.exp(k * shared / 3 + rng.normal());
      }
    }
    assertThat(IntStream.range(0, sets).map(data -> worseThan(data, values)).sorted().toArray())
        .isEqualTo(IntStream.range(0, sets).toArray());
  }

  @Test
  void oneFarOutStatisticBeatsTheFirstPlacesOfAllOthers() {
    Rng rng = Rng.seeded(2);
    double[][] values = new double[6][20];
    for (double[] row : values) {
      Arrays.setAll(row, i -> rng.normal());
    }
    values[3][0] = 50;
    assertThat(worseThan(0, values)).isZero();
  }
}
