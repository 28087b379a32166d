package org.unseen.internal.family.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;

class CaptureFamilyTest {
  @ParameterizedTest
  @ValueSource(strings = {"M0", "Mt", "Mb", "Mh"})
  void pointwiseLikelihoodsAndReplicatesFollowTheModel(String name) {
    Model model = Histories.model(Histories.FEW, Histories.options(name, "collapsed"));
    double[] row =
        Arrays.copyOf(new double[] {40_000, 0.5, 0.2, 0.7, 0.4, 0.1}, model.parameters().size());
    double[] values = Arrays.copyOfRange(row, 2, row.length);
    double caught = 1 - Histories.chance(Histories.FEW, -1, name, values);
    Pointwise pointwise = model.pointwise(ScalarKernels.INSTANCE);
    double[] byAnimal = new double[pointwise.units()];
    pointwise.logLikelihood(row, byAnimal);
    int animal = 0;
    for (int history = 0; history < Histories.FEW.histories(); history++) {
      animal += Histories.FEW.frequency(history);
      assertThat(Math.exp(byAnimal[animal - 1]))
          .isCloseTo(Histories.chance(Histories.FEW, history, name, values) / caught, within(1e-9));
    }
    CaptureHistories replicate = (CaptureHistories) pointwise.replicate(row, Rng.seeded(1));
    assertThat((double) replicate.animals()).isCloseTo(40_000 * caught, within(400.0));
    // Each of the eight counts adds about a quarter when the model is true.
    assertThat(pointwise.misfit(row, replicate).freemanTukey()).isLessThan(8);
    row[2] += 0.1;
    assertThat(pointwise.misfit(row, replicate).freemanTukey()).isGreaterThan(30);
  }

  @Test
  void warnsWhenTheDataCannotIdentifyN() {
    assertThat(
            Histories.model(Histories.of("100 4", "001 2"), Histories.options("M0", "gibbs"))
                .warnings())
        .singleElement()
        .asString()
        .contains("caught twice");
    assertThat(
            Histories.model(Histories.of("10 4", "11 2"), Histories.options("Mh", "gibbs"))
                .warnings())
        .singleElement()
        .asString()
        .contains("2 occasions");
  }

  @Test
  void refusesWhatItCannotFit() {
    assertRefused(Histories.of("1 5"), Histories.options("M0", "collapsed"), "1 occasion");
    assertRefused(Histories.of("00 5"), Histories.options("M0", "collapsed"), "no detections");
    assertRefused(
        Histories.of("10 4", "11 2"), Histories.options("Mh", "mle"), "Use --model M0 or Mt");
    assertRefused(Histories.FEW, Histories.options("M0", "em"), "no EM");
    assertRefused(
        Histories.FEW, Histories.options("M0", "gibbs").with(Option.MAX_ANIMALS, 19), "20 animals");
  }

  private static void assertRefused(Dataset data, FitOptions options, String words) {
    assertThatThrownBy(() -> Histories.model(data, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
