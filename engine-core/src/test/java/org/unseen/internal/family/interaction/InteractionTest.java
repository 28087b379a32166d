package org.unseen.internal.family.interaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.multispecies.Surveys;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.random.Rng;

class InteractionTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;
  private static final FitOptions PLAIN =
      FitOptions.of(ModelKind.OCCUPANCY).with(Option.INTERACTIONS, "true");
  private static final FitOptions COVARIATES =
      PLAIN.with(Part.OCCUPANCY, "~ forest + offset(forest^2 / 5)").with(Part.DETECTION, "~ wind");

  private static final FitOptions VARYING =
      COVARIATES.with(Part.INTERACTION, "~ I(forest + 2) + offset(forest^2 / 7)");

  private static Stream<FitOptions> formulas() {
    return Stream.of(
        COVARIATES,
        VARYING,
        COVARIATES.with(Part.INTERACTION, "~ 0 + forest"),
        COVARIATES.with(Part.INTERACTION, "~ 0"));
  }

  /** A pair's interaction, from its surface if it has one. */
  private static double interaction(
      Model model, String pair, double[] row, ToDoubleFunction<Surface> linear) {
    return ((InteractionModel) model).data().interactionsVary()
        ? linear.applyAsDouble(Surveys.surface(model, "interaction", pair))
        : row[Surveys.index(model, "interaction[" + pair + "]")];
  }

  private static InteractionModel model(Dataset data, FitOptions options) {
    return (InteractionModel) Problem.of(data, options).model();
  }

  /** Each joint state's chance, from the species' log odds when alone. */
  private static double[] chances(
      Model model, List<String> names, double[] row, ToDoubleFunction<Surface> alone) {
    double[] weights = new double[1 << names.size()];
    for (int k = 0; k < names.size(); k++) {
      double own = alone.applyAsDouble(Surveys.surface(model, "occupancy", names.get(k)));
      for (int l = k; l < names.size(); l++) {
        double effect =
            l == k ? own : interaction(model, names.get(k) + ":" + names.get(l), row, alone);
        int both = 1 << k | 1 << l;
        Arrays.setAll(weights, state -> weights[state] + ((state & both) == both ? effect : 0));
      }
    }
    double total = Arrays.stream(weights).map(Math::exp).sum();
    return Arrays.stream(weights).map(weight -> Math.exp(weight) / total).toArray();
  }

  /** Each joint state's chance together with a site's records. */
  private static double[] withRecords(Model model, SurveyData survey, double[] row, int site) {
    double[] joint =
        chances(model, survey.speciesNames(), row, surface -> Surveys.linear(surface, row, site));
    for (int k = 0; k < survey.species(); k++) {
      double[] records = {
        Surveys.record(model, survey, row, k, site, false),
        Surveys.record(model, survey, row, k, site, true)
      };
      for (int state = 0; state < joint.length; state++) {
        joint[state] *= records[state >> k & 1];
      }
    }
    return joint;
  }

  private static double[] reported(InteractionModel model, double[] point) {
    double[] row = new double[model.parameters().size()];
    new InteractionRow(model.data()).write(point, row);
    return row;
  }

  @Property(seed = "9", tries = 12)
  void theLikelihoodIsTheSumOverJointStates(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int species) {
    formulas().forEach(options -> assertLikelihood(seed, species, options));
  }

  private static void assertLikelihood(long seed, int species, FitOptions options) {
    SurveyData survey = Surveys.random(seed, species, 15, 3);
    InteractionModel model = model(survey, options);
    double[] point = Surveys.normals(Rng.seeded(seed), model.data().dimension(), 1);
    double[] row = reported(model, point);
    double[] bySite =
        IntStream.range(0, 15)
            .filter(model.data().survey().designs()::usable)
            .mapToDouble(
                site -> Math.log(Arrays.stream(withRecords(model, survey, row, site)).sum()))
            .toArray();
    LogDensity likelihood =
        new InteractionLikelihood(model.data(), model.data().detections().occupancy(), KERNELS);
    assertThat(likelihood.value(point)).isCloseTo(Arrays.stream(bySite).sum(), within(1e-9));
    double[] byUnit = new double[bySite.length];
    model.pointwise(KERNELS).logLikelihood(row, byUnit);
    assertThat(byUnit).containsExactly(bySite, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 8})
  void gradientsMatchFiniteDifferences(int species) {
    assertGradients(species, COVARIATES);
    assertGradients(species, VARYING);
  }

  private static void assertGradients(int species, FitOptions options) {
    InteractionData data = model(Surveys.random(1, species, 14, 3), options).data();
    Rng rng = Rng.seeded(2);
    Surveys.assertGradient(
        new InteractionPosterior(data, KERNELS), Surveys.normals(rng, data.dimension(), 0.7));
    KnownStates known = new KnownStates(data, KERNELS);
    known.observe(
        IntStream.range(0, species)
            .mapToObj(k -> IntStream.range(0, 14).mapToDouble(i -> rng.nextInt(2)).toArray())
            .toArray(double[][]::new));
    Surveys.assertGradient(known, Surveys.normals(rng, known.dimension(), 0.7));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void conditionalOccupanciesAreThoseOfTheMeanSite(FitOptions options) {
    SurveyData survey = Surveys.random(3, 4, 20, 3);
    InteractionModel model = model(survey, options);
    double[] row = reported(model, Surveys.normals(Rng.seeded(3), model.data().dimension(), 1));
    List<String> names = survey.speciesNames();
    double[] chances =
        chances(
            model,
            names,
            row,
            surface ->
                IntStream.range(0, 20)
                    .filter(surface.design()::used)
                    .mapToDouble(site -> Surveys.linear(surface, row, site))
                    .average()
                    .orElseThrow());
    IntToDoubleFunction all =
        present ->
            IntStream.range(0, 16)
                .filter(state -> (state & present) == present)
                .mapToDouble(state -> chances[state])
                .sum();
    for (int k = 0; k < 4; k++) {
      double own = all.applyAsDouble(1 << k);
      assertThat(row[Surveys.index(model, "occupancy[" + names.get(k) + "]")])
          .isCloseTo(own, within(1e-12));
      for (int l = 0; l < 4; l++) {
        if (l != k) {
          double other = all.applyAsDouble(1 << l);
          double both = all.applyAsDouble(1 << k | 1 << l);
          String stem = "occupancy[" + names.get(k) + "|" + names.get(l);
          assertThat(row[Surveys.index(model, stem + "=present]")])
              .isCloseTo(both / other, within(1e-12));
          assertThat(row[Surveys.index(model, stem + "=absent]")])
              .isCloseTo((own - both) / (1 - other), within(1e-12));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void siteRichnessIsDrawnGivenTheRecords(FitOptions options) {
    SurveyData survey = Surveys.random(4, 3, 10, 2);
    InteractionModel model = model(survey, options);
    double[] row = reported(model, Surveys.normals(Rng.seeded(5), model.data().dimension(), 1));
    double[] expected = new double[10];
    Arrays.setAll(
        expected,
        site -> {
          double[] joint = withRecords(model, survey, row, site);
          return IntStream.range(0, 8)
                  .mapToDouble(state -> Integer.bitCount(state) * joint[state])
                  .sum()
              / Arrays.stream(joint).sum();
        });
    assertThat(Surveys.meanRichness(model, row, 10_000)).containsExactly(expected, within(0.04));
  }

  @Test
  void withAllButCertainDetectionTheEstimateIsTheTablesLogOddsRatio() {
    // Of 100 sites, 40 have neither species, 10 have A alone, 20 have B alone and 30 have both.
    double[] cells = new double[200];
    Arrays.fill(cells, 40, 50, 20);
    Arrays.fill(cells, 70, 100, 20);
    Arrays.fill(cells, 150, 200, 30);
    SpeciesMatrix matrix =
        SpeciesMatrix.of("matrix", List.of("A", "B"), Names.numbered(100), cells);
    Problem problem = Problem.of(matrix, PLAIN.with(Option.VISITS, 40).with(Option.METHOD, "mle"));
    Map<String, Estimate> estimates = Fitter.fit(problem, Execution.serial(KERNELS)).estimates();
    assertThat(estimates.get("interaction[A:B]").estimate()).isCloseTo(Math.log(6), within(1e-5));
    assertThat(estimates.get("interaction[A:B]").se())
        .isCloseTo(Math.sqrt(1 / 40.0 + 1 / 10.0 + 1 / 20.0 + 1 / 30.0), within(1e-5));
    assertThat(estimates.get("occupancy[A|B=present]").estimate()).isCloseTo(0.6, within(1e-5));
    assertThat(estimates.get("occupancy[A|B=absent]").se())
        .isCloseTo(Math.sqrt(0.2 * 0.8 / 50), within(1e-5));
  }

  @Test
  void aPairsPriorIsThatOfItsInterceptAndTheGroupsCoversTheRest() {
    FitOptions options =
        PLAIN
            .with(Part.INTERACTION, "~ forest")
            .withPrior("interaction[B:A]=normal(1,3)")
            .withPrior("interaction_forest[A:C]=normal(2,1)")
            .withPrior("interaction=normal(0,4)");
    Priors priors = new Priors(options.priors());
    new InteractionFamily().prepare(Surveys.random(1, 3, 10, 2), options, priors);
    assertThat(priors.used())
        .containsEntry("interaction[A:B]", "normal(1,3)")
        .containsEntry("interaction_forest[A:B]", "normal(0,4)")
        .containsEntry("interaction[A:C]", "normal(0,4)")
        .containsEntry("interaction_forest[A:C]", "normal(2,1)");
  }

  @Test
  void refusesWhatItCannotFit() {
    SurveyData pair = Surveys.random(1, 2, 5, 2);
    int[] onlyFirst = pair.counts();
    Arrays.fill(onlyFirst, 10, 20, 0);
    assertRefused(Surveys.random(1, 13, 5, 2), PLAIN, "at most 12 species, not 13");
    assertRefused(pair, PLAIN.with(Option.SPECIES, "A"), "at least 2 species");
    assertRefused(pair, PLAIN.with(Option.LINK, "probit"), "logit link");
    assertRefused(pair, PLAIN.with(Option.CORRELATED, "true"), "--correlated does not apply");
    assertRefused(pair, PLAIN.with(Option.METHOD, "em"), "--method em");
    assertRefused(pair, VARYING.with(Option.INTERACTIONS, "false"), "Add --interactions");
    assertRefused(pair, PLAIN.with(Part.INTERACTION, "~ wind"), "wind");
    assertRefused(pair, PLAIN.with(Part.INTERACTION, "~ s(forest)"), "Smooth terms");
    assertRefused(pair.withCounts(onlyFirst), PLAIN, "B has no detections");
  }

  private static void assertRefused(Dataset data, FitOptions options, String words) {
    assertThatThrownBy(() -> Problem.of(data, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
