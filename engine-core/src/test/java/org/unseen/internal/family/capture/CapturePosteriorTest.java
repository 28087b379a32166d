package org.unseen.internal.family.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.LogBeta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.augment.ChainMeans;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;

class CapturePosteriorTest {
  private static final int BOUND = 45;
  private static final CaptureHistories TWO_OCCASIONS = Histories.of("10 7", "01 4", "11 5");

  @ParameterizedTest
  @CsvSource({
    "M0, gibbs",
    "M0, collapsed",
    "Mt, gibbs",
    "Mt, collapsed",
    "Mb, gibbs",
    "Mb, collapsed",
    "Mh, gibbs",
    "Mh, collapsed"
  })
  void matchesEnumerationAndQuadrature(String name, String method) {
    FitOptions options =
        Histories.options(name, method)
            .with(Option.MAX_ANIMALS, BOUND)
            .withPrior("inclusion=beta(2,3)");
    options =
        name.equals("Mh")
            ? options.withPrior("detection=normal(-1,1)").withPrior("sd=gamma(3,3)")
            : options.withPrior("detection=beta(2,4)");
    CaptureHistories data = name.equals("Mt") ? TWO_OCCASIONS : Histories.FEW;
    Model model = Histories.model(data, options);
    int width = model.parameters().size();
    ChainMeans.assertMatch(
        ChainMeans.sampler(model, 50_000),
        width,
        50_000,
        row -> row,
        exactMeans(data, name, width));
  }

  /** Sums over N, and over a grid of midpoints for the model's one or two parameters. */
  private static double[] exactMeans(CaptureHistories data, String name, int width) {
    int nodes = 40;
    double[] sums = new double[width];
    double mass = 0;
    for (int cell = 0; cell < (width == 3 ? nodes : nodes * nodes); cell++) {
      double u = (cell % nodes + 0.5) / nodes;
      double v = (Math.floorDiv(cell, nodes) + 0.5) / nodes;
      double[] values = name.equals("Mh") ? new double[] {8 * u - 5, 5 * v} : new double[] {u, v};
      double prior =
          name.equals("Mh")
              ? Math.exp(-0.5 * Math.pow(values[0] + 1, 2) - 3 * values[1]) * v * v
              : u * v * Math.pow((1 - u) * (1 - v), 3);
      double seen =
          Math.exp(
              Histories.logLikelihood(
                  data, name, new double[] {data.animals(), values[0], values[1]}));
      double missed = Histories.chance(data, -1, name, values);
      for (int total = data.animals(); total <= BOUND; total++) {
        double logPrior =
            LogBinomialCoefficient.value(BOUND, total)
                + LogBeta.value(2 + total, 3 + BOUND - total);
        double weight =
            prior
                * seen
                * Math.pow(missed, total - data.animals())
                * Math.exp(logPrior + LogBinomialCoefficient.value(total, data.animals()));
        double[] row = {total, (2.0 + total) / (5 + BOUND), values[0], values[1]};
        mass += weight;
        for (int i = 0; i < width; i++) {
          sums[i] += weight * row[i];
        }
      }
    }
    double total = mass;
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  @ParameterizedTest
  @CsvSource({"M0, 0.005", "Mb, 0.005", "Mh, 0.1"})
  void theMarginalLikelihoodMatchesQuadrature(String name, double tolerance) {
    boolean varied = name.equals("Mh");
    FitOptions options = Histories.options(name, "mle").with(Option.MAX_ANIMALS, BOUND);
    options =
        varied ? options.withPrior("detection=normal(-1,1)").withPrior("sd=gamma(3,3)") : options;
    int nodes = 20;
    double sum = 0;
    for (int cell = 0; cell < nodes * nodes; cell++) {
      double u = (cell % nodes + 0.5) / nodes;
      double v = (Math.floorDiv(cell, nodes) + 0.5) / nodes;
      double first = varied ? 6 * u - 4 : u;
      double second = varied ? 4 * v : v;
      double prior =
          varied
              ? 24
                  * Math.exp(-0.5 * (first + 1) * (first + 1) - 3 * second)
                  * 13.5
                  * second
                  * second
                  / Math.sqrt(2 * Math.PI)
              : 1;
      for (int total = Histories.FEW.animals(); total <= BOUND; total++) {
        sum +=
            prior
                * Math.exp(
                    Histories.logLikelihood(
                        Histories.FEW, name, new double[] {total, first, second}));
      }
    }
    assertThat(
            Histories.model(Histories.FEW, options)
                .maximise(ScalarKernels.INSTANCE)
                .logMarginalLikelihood())
        .isCloseTo(Math.log(sum / (nodes * nodes) / (BOUND + 1)), within(tolerance));
  }

  @Test
  void anAliasTableDrawsInProportionToItsWeights() {
    double[] weights = {0, 5, 1, 0.25, 0, 9, 3, 1.75};
    AliasTable table = new AliasTable(weights);
    Rng rng = Rng.seeded(1);
    int[] counts = new int[weights.length];
    for (int draw = 0; draw < 200_000; draw++) {
      counts[table.draw(rng)]++;
    }
    for (int cell = 0; cell < weights.length; cell++) {
      assertThat((double) counts[cell])
          .isCloseTo(10_000 * weights[cell], within(400 * Math.sqrt(weights[cell])));
    }
  }

  @Property(seed = "31", tries = 80)
  void theMixtureIsAccurateWithWideSpreadsAndManyOccasions(
      @ForAll @DoubleRange(min = -12, max = 8) double mean,
      @ForAll @DoubleRange(min = -4, max = 3.5) double logSd,
      @ForAll @IntRange(min = 2, max = 60) int occasions,
      @ForAll @DoubleRange(min = 0, max = 1) double share) {
    double sd = Math.exp(logSd);
    int captures = (int) Math.round(share * occasions);
    double sum = 0;
    for (int node = -15_000; node <= 15_000; node++) {
      double x = node / 500.0;
      double logit = mean + sd * x;
      double softplus = Math.max(logit, 0) + Math.log1p(Math.exp(-Math.abs(logit)));
      sum += Math.exp(captures * logit - occasions * softplus - x * x / 2 + 300);
    }
    LogitNormalBinomial mixture = new LogitNormalBinomial(occasions, ScalarKernels.INSTANCE);
    mixture.set(mean, sd);
    assertThat(mixture.logHistory(captures))
        .isCloseTo(Math.log(sum / 500 / Math.sqrt(2 * Math.PI)) - 300, within(1e-8));
  }

  @Property(seed = "32", tries = 60)
  void theGradientOfMhMatchesFiniteDifferences(
      @ForAll @DoubleRange(min = -10, max = 6) double mean,
      @ForAll @DoubleRange(min = -2, max = 9) double spread) {
    BayesianCapture model =
        (BayesianCapture) Histories.model(Histories.FEW, Histories.options("Mh", "collapsed"));
    HeterogeneityTarget target = new HeterogeneityTarget(model.spec(), ScalarKernels.INSTANCE);
    double[] gradient = new double[2];
    target.value(new double[] {mean, spread}, gradient);
    double byMean =
        target.value(new double[] {mean + 1e-4, spread})
            - target.value(new double[] {mean - 1e-4, spread});
    double bySd =
        target.value(new double[] {mean, spread + 1e-4})
            - target.value(new double[] {mean, spread - 1e-4});
    assertThat(gradient).containsExactly(new double[] {byMean / 2e-4, bySd / 2e-4}, within(1e-4));
  }
}
