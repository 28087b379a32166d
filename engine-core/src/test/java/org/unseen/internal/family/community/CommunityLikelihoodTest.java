package org.unseen.internal.family.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.Link;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.GaussHermite;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.multispecies.Surveys;
import org.unseen.internal.random.Rng;

class CommunityLikelihoodTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;

  /** log Phi(-30), from its asymptotic series. */
  private static final double LOG_TAIL =
      -450
          - Math.log(30 * Math.sqrt(2 * Math.PI))
          + Math.log1p(-1 / 900.0 + 3 / 81e4 - 15 / 729e6 + 105 / 6561e8);

  private static CommunityModel model(Dataset data, Link link, String occupancy, String detection) {
    FitOptions options =
        FitOptions.of(ModelKind.OCCUPANCY)
            .with(Option.LINK, link.name())
            .with(Part.OCCUPANCY, occupancy)
            .with(Part.DETECTION, detection);
    return (CommunityModel) Problem.of(data, options).model();
  }

  /** Presence, then absence, jointly with a species' record at a site. */
  private static double[] joint(
      CommunityModel model, SurveyData survey, double[] row, int species, int site) {
    double linear =
        Surveys.linear(
            Surveys.surface(model, "occupancy", survey.speciesNames().get(species)), row, site);
    return new double[] {
      Surveys.inverseLink(model.data().link(), linear)
          * Surveys.record(model, survey, row, species, site, true),
      Surveys.inverseLink(model.data().link(), -linear)
          * Surveys.record(model, survey, row, species, site, false)
    };
  }

  private static double[] samplersView(CommunityData data, double[] row) {
    int species = data.detections().species();
    Members members = new Members(data.size(), species);
    double[] working = new double[data.size()];
    for (int k = 0; k < species; k++) {
      data.report().readSpecies(k, row, working);
      members.set(k, working);
    }
    SpeciesLikelihood likelihood = data.likelihood(KERNELS);
    likelihood.evaluate(members, species);
    assertThat(likelihood.evaluate(species - 1, working))
        .isCloseTo(members.logLikelihoods()[species - 1], within(1e-9));
    return Arrays.copyOf(members.logLikelihoods(), species);
  }

  @Property(seed = "6", tries = 60)
  void everyLayoutGivesTheSumOverPresence(
      @ForAll long seed,
      @ForAll Link link,
      @ForAll @IntRange(min = 0, max = 3) int formulas,
      @ForAll @IntRange(min = 2, max = 9) int visits) {
    SurveyData survey = Surveys.random(seed, 3, 21, visits);
    String[] occupancy = {
      "~ 1", "~ forest", "~ I(forest + 9) + offset(forest^2 / 4)", "~ 0 + forest"
    };
    String[] detection = {"~ 1", "~ forest", "~ wind + offset(1 + wind^2 / 4)", "~ wind * forest"};
    CommunityModel model = model(survey, link, occupancy[formulas], detection[formulas]);
    double[] row = Surveys.normals(Rng.seeded(seed), model.parameters().size(), 0.4);
    double[] bySpecies = new double[3];
    double[] bySite = new double[21];
    for (int site = 0; site < bySite.length; site++) {
      for (int k = 0; k < 3; k++) {
        double term = Math.log(Arrays.stream(joint(model, survey, row, k, site)).sum());
        bySpecies[k] += term;
        bySite[site] += term;
      }
    }
    assertThat(samplersView(model.data(), row)).containsExactly(bySpecies, within(1e-8));

    Pointwise pointwise = model.pointwise(KERNELS);
    double[] byUnit = new double[pointwise.units()];
    pointwise.logLikelihood(row, byUnit);
    double[] visited =
        IntStream.range(0, 21)
            .filter(model.data().survey().designs()::usable)
            .mapToDouble(site -> bySite[site])
            .toArray();
    assertThat(byUnit).containsExactly(visited, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"LOGIT, ~ wind", "PROBIT, ~ wind", "LOGIT, ~ forest", "PROBIT, ~ forest"})
  void theGradientMatchesFiniteDifferences(Link link, String detection) {
    CommunityData data = model(Surveys.random(1, 2, 30, 7), link, "~ forest", detection).data();
    Surveys.assertGradient(new LoneSpecies(data, KERNELS), new double[] {0.3, -0.8, -0.5, 0.4});
    Surveys.assertGradient(new LoneSpecies(data, KERNELS), new double[] {30, 0.5, -30, 0.5});
  }

  @ParameterizedTest
  @ValueSource(strings = {"~ 1", "~ offset(zero)"})
  void probitIsAccurateThirtyDeviationsOut(String formula) {
    // A is detected on one of two visits, and B on neither.
    SurveyData survey =
        SurveyData.builder("survey", 1, 2)
            .speciesNames(List.of("A", "B"))
            .siteCovariate("zero", Column.numbers(new double[1]))
            .build(new int[] {1, 0, 0, 0});
    CommunityModel model = model(survey, Link.PROBIT, formula, "~ 1");
    double[][] cases = {
      {30, 30, LOG_TAIL, LOG_TAIL},
      {30, -30, LOG_TAIL, 0},
      {-30, 30, 2 * LOG_TAIL, 0},
      {-30, -30, 2 * LOG_TAIL, 0},
      {30, 0, Math.log(0.25), Math.log(0.25)}
    };
    for (double[] one : cases) {
      double[] row = {0, 0, 1, 1, one[0], one[1], one[0], one[1]};
      assertThat(samplersView(model.data(), row))
          .containsExactly(new double[] {one[2], one[3]}, within(1e-11));
    }
  }

  @Test
  void aMatrixIsBinomial() {
    SpeciesMatrix matrix =
        SpeciesMatrix.of(
            "matrix", List.of("A", "B"), List.of("x", "y"), new double[] {3, 0, Double.NaN, 1});
    Model model =
        Problem.of(matrix, FitOptions.of(ModelKind.OCCUPANCY).with(Option.VISITS, 8)).model();
    double[] byUnit = new double[2];
    double[] row = {0, 0, 1, 1, 0, 0, 0, 0};
    Pointwise pointwise = model.pointwise(KERNELS);
    pointwise.logLikelihood(row, byUnit);
    assertThat(byUnit)
        .containsExactly(
            new double[] {Math.log(0.5 * 56 / 256), Math.log((0.5 + 0.5 / 256) * 0.5 * 8 / 256)},
            within(1e-12));

    // Each species is found with chance 255/512. A was found at x alone, and B at y, its one site.
    double chance = 255.0 / 512;
    double shift = (2 - 3 * chance) / 3;
    double bySite = Math.pow(1 - chance - shift, 2) + Math.pow(1 - 2 * chance - 2 * shift, 2);
    Misfit misfit = pointwise.misfit(row, matrix);
    assertThat(misfit.aspects())
        .extracting(Aspect::name)
        .containsExactly("frequencies", "heterogeneity", "species_by_site");
    assertThat(misfit.statistic(misfit.aspects().get(2))).isCloseTo(bySite / 0.5, within(1e-12));
    Rng rng = Rng.seeded(2);
    double mean = 0;
    for (int i = 0; i < 4000; i++) {
      SpeciesMatrix replicate = (SpeciesMatrix) pointwise.replicate(row, rng);
      assertThat(replicate.value(1, 0)).isNaN();
      mean += replicate.value(0, 1) / 4000;
    }
    assertThat(mean).isCloseTo(2, within(0.15));
  }

  @Test
  void siteRichnessAddsEachSpeciesChanceGivenItsRecord() {
    SurveyData survey = Surveys.random(3, 3, 12, 3);
    CommunityModel model = model(survey, Link.PROBIT, "~ forest", "~ wind");
    double[] row = Surveys.normals(Rng.seeded(4), model.parameters().size(), 0.6);
    double[] expected = new double[12];
    for (int site = 0; site < expected.length; site++) {
      for (int k = 0; k < 3; k++) {
        double[] joint = joint(model, survey, row, k, site);
        expected[site] += joint[0] / (joint[0] + joint[1]);
      }
    }
    assertThat(Surveys.meanRichness(model, row, 10_000)).containsExactly(expected, within(0.035));
  }

  @Test
  void siteRichnessCountsTheSpeciesNeverSeen() {
    SpeciesMatrix matrix =
        SpeciesMatrix.of("matrix", List.of("A"), List.of("x", "y", "z"), new double[] {1, 2, 1});
    FitOptions options =
        FitOptions.of(ModelKind.RICHNESS).with(Option.VISITS, 2).with(Option.CORRELATED, "true");
    double[] row = {5, 0.5, 0.2, -0.5, 1.5, 1, 0.6, 0, 0};
    GaussHermite rule = new GaussHermite(30);
    double missed = 0;
    double missedAndPresent = 0;
    for (int i = 0; i < rule.size(); i++) {
      for (int j = 0; j < rule.size(); j++) {
        double psi = Surveys.inverseLink(Link.LOGIT, 0.2 + 1.5 * rule.node(i));
        double miss =
            Math.pow(
                Surveys.inverseLink(Link.LOGIT, 0.5 - 0.6 * rule.node(i) - 0.8 * rule.node(j)), 2);
        double blank = 1 - psi + psi * miss;
        missed += rule.weight(i) * rule.weight(j) * Math.pow(blank, 3);
        missedAndPresent += rule.weight(i) * rule.weight(j) * blank * blank * psi * miss;
      }
    }
    assertThat(Surveys.meanRichness(Problem.of(matrix, options).model(), row, 10_000))
        .containsOnly(new double[] {1 + 4 * missedAndPresent / missed}, within(0.035));
  }

  @Property(seed = "7", tries = 40)
  void singlePrecisionAgreesWithDoubleOrDeclines(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 2) int formulas,
      @ForAll @IntRange(min = 1, max = 150) int sites) {
    String[] occupancy = {"~ forest", "~ I(forest + 9) + offset(forest^2 / 4)", "~ 0 + forest"};
    String[] detection = {
      "~ 1", "~ wind * forest + I(wind^2) + offset(1 + forest^2 / 4)", "~ wind"
    };
    CommunityData data =
        model(
                Surveys.random(seed, 3, 10 + sites, 3),
                Link.LOGIT,
                occupancy[formulas],
                detection[formulas])
            .data();
    SingleProducts single =
        new SingleProducts(
            Objects.requireNonNull(SingleSurvey.of(data.detections(), Link.LOGIT)),
            data.detectionFirst(),
            KERNELS);
    SiteProducts exact = new SiteProducts(data.detections(), Link.LOGIT, KERNELS);
    for (double spread : new double[] {0.2, 1, 4, 30}) {
      double[] point = Surveys.normals(Rng.seeded(seed), data.size(), spread);
      for (int k = 0; k <= data.detections().neverSeen(); k++) {
        double quick = single.logLikelihood(k, point);
        if (spread < 1 || !Double.isNaN(quick)) {
          assertThat(quick).isCloseTo(exact.logLikelihood(k, point), within(5e-4));
          assertThat(single.occupied(point) / data.detections().visited())
              .isCloseTo(exact.meanOccupancy(point), within(1e-5));
        }
      }
    }
  }

  @Test
  void aChainKeepsSinglePrecisionOnlyIfWarmUpFindsItExact() {
    CommunityData data =
        model(Surveys.random(1, 3, 20, 3), Link.LOGIT, "~ forest", "~ wind").data();
    CommunityData other =
        model(Surveys.random(2, 3, 20, 3), Link.LOGIT, "~ forest", "~ wind").data();
    assertThat(keepsSingle(data, data, 100)).isTrue();
    assertThat(keepsSingle(data, other, 100)).as("with wrong likelihoods").isFalse();
    assertThat(keepsSingle(data, data, 10)).as("with too few to judge by").isFalse();
  }

  private static boolean keepsSingle(CommunityData data, CommunityData rounded, int warmup) {
    Surrogate[] surrogates = new Surrogate[data.detections().species() + 1];
    Arrays.fill(surrogates, Surrogate.flat(data.size()));
    CollapsedChain chain =
        new CollapsedChain(
            data,
            SingleSurvey.of(rounded.detections(), Link.LOGIT),
            surrogates,
            KERNELS,
            Rng.seeded(1));
    chain.warmUp(warmup, () -> {});
    return chain.isInSingle();
  }
}
