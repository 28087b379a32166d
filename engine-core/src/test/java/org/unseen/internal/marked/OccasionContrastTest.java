package org.unseen.internal.marked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class OccasionContrastTest {
  private static void addTable(
      OccasionContrast contrast, int occasion, int[] cells, double chance) {
    for (int cell = 0; cell < cells.length; cell++) {
      contrast.add(occasion, cell < 2 ? 1 : 0, cell % 2 == 0, chance, cells[cell]);
    }
  }

  @Test
  void eachOccasionIsPearsonsTestOfItsOwnTable() {
    OccasionContrast contrast = new OccasionContrast(2);
    addTable(contrast, 0, new int[] {30, 10, 20, 40}, 0.5);
    double table = 100 * Math.pow(30 * 40 - 10 * 20, 2) / (40.0 * 60 * 50 * 50);
    assertThat(contrast.z()).isCloseTo(Math.sqrt(table), within(1e-12));
    addTable(contrast, 1, new int[] {10, 30, 40, 20}, 0.5);
    assertThat(contrast.z()).isCloseTo(0, within(1e-12));
    assertThat(contrast.chiSquared()).isCloseTo(2 * table, within(1e-12));
  }

  @Test
  void aWrongMeanChanceIsNoContrast() {
    OccasionContrast contrast = new OccasionContrast(1);
    addTable(contrast, 0, new int[] {30, 10, 60, 20}, 0.2);
    assertThat(contrast.z()).isCloseTo(0, within(1e-12));
  }
}
