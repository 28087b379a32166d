package org.unseen.internal.family.richness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.augment.ChainMeans;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Sampler;

class RichnessPosteriorTest {
  private static final int[][] DETECTIONS = {{1, 0, 0}, {2, 1, 0}, {0, 1, 1}};
  private static final int BOUND = 8;

  @ParameterizedTest
  @CsvSource({
    "gibbs, 2, 100000",
    "gibbs, 4, 100000",
    "collapsed, 2, 40000",
    "collapsed, 4, 40000",
    "ridge, 4, 20000"
  })
  void matchesTheEnumeratedPosterior(String method, int firstVisits, int draws) {
    int[] visits = {firstVisits, 2, firstVisits == 2 ? 2 : 1};
    FitOptions options =
        Surveys.DEFAULTS
            .with(Option.MAX_SPECIES, BOUND)
            .with(Option.METHOD, method.equals("gibbs") ? "gibbs" : "collapsed")
            .withPrior("shapes=gamma(4,2)")
            .withPrior("inclusion=beta(2,3)");
    RichnessModel model = Surveys.model(Surveys.of(DETECTIONS, visits), options);
    Sampler sampler =
        method.equals("ridge")
            ? rng -> new RidgeChain(model.spec(), ScalarKernels.INSTANCE, rng)
            : ChainMeans.sampler(model, draws);
    SiteStates richness = model.siteStates(ScalarKernels.INSTANCE);
    Rng rng = Rng.seeded(9);
    double[][] states = new double[1][visits.length];
    ChainMeans.assertMatch(
        sampler,
        12,
        draws,
        row -> {
          richness.draw(row, rng, states);
          return new double[] {
            row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[9], states[0][2]
          };
        },
        new ExactPosterior(DETECTIONS, visits, BOUND).means());
  }

  @Test
  void keepsPsiAndPAsParametersWhenVisitsAreVeryUnequal() {
    SurveyData survey =
        Surveys.random(1, 20, IntStream.range(0, 90).map(site -> 1 + site % 15).toArray());
    Sampler sampler = ChainMeans.sampler(Surveys.model(survey, Surveys.DEFAULTS), 100);
    assertThat(sampler.newChain(Rng.seeded(1)).report().algorithm()).isEqualTo("metropolis");
  }
}
