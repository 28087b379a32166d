package org.unseen.internal.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Tables;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Template;
import org.unseen.internal.random.Rng;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyPosterior;

class PenalisedFitTest {
  private static final String VARIANTS = "org.unseen.internal.additive.Curved#variants";

  private static Laplace laplace(Curved curved, double[] logPrecisions) {
    Penalty penalty = curved.penalty(logPrecisions);
    double[] start = curved.prepared().starts().get(0);
    return new Laplace(curved.smooths(), penalty, penalty.maximise(curved.likelihood(), start));
  }

  private static Laplace chosen(Curved curved) {
    LogDensity likelihood = curved.likelihood();
    return SmoothingSearch.run(
        likelihood, Climber.newton(likelihood), curved.smooths(), curved.prepared().search());
  }

  @ParameterizedTest
  @MethodSource(VARIANTS)
  void theMarginalLikelihoodHasTheGradientOfItsDifferences(Curved curved) {
    double[] at = new double[curved.smooths().size()];
    Arrays.setAll(at, k -> 1.5 - k);
    double[] gradient = laplace(curved, at).gradient(curved.likelihood());
    for (int k = 0; k < at.length; k++) {
      double[] moved = at.clone();
      moved[k] = at[k] + 0.02;
      double rise = laplace(curved, moved).value();
      moved[k] = at[k] - 0.02;
      rise -= laplace(curved, moved).value();
      assertThat(gradient[k]).isCloseTo(rise / 0.04, within(2e-3));
    }
  }

  @ParameterizedTest
  @MethodSource(VARIANTS)
  void noNearbySmoothingParameterIsBetter(Curved curved) {
    Laplace best = chosen(curved);
    double[] at =
        curved.smooths().stream()
            .mapToDouble(curves -> Math.log(best.penalty().precision(curves.from())))
            .toArray();
    for (int k = 0; k < at.length; k++) {
      for (double step : new double[] {-2, -0.2, 0.2, 2}) {
        double[] moved = at.clone();
        moved[k] += step;
        assertThat(laplace(curved, moved).value()).isLessThan(best.value() + 1e-3);
      }
    }
  }

  @Test
  void theDegreesOfFreedomAreTheTraceOfTheInfluence() {
    Curved curved = Curved.counts(1, 1e9, "abundance", "~ s(x)", "detection", "~ s(w)");
    Laplace best = chosen(curved);
    int size = best.peak().point().length;
    double[] information = new double[size * size];
    curved.likelihood().information(best.peak().point(), information);
    double[] factor = best.peak().information().clone();
    Cholesky.factor(factor, size);
    double[] influence = new double[size];
    for (int i = 0; i < size; i++) {
      double[] column = Arrays.copyOfRange(information, i * size, (i + 1) * size);
      Cholesky.solve(factor, size, column);
      influence[i] = column[i];
    }
    Optimum fit = curved.fit();
    assertThat(fit.degreesOfFreedom()).isCloseTo(Arrays.stream(influence).sum(), within(1e-8));
    assertThat(fit.smooths()).containsOnlyKeys("abundance_s(x)", "detection_s(w)");
    assertThat(fit.smooths().get("abundance_s(x)"))
        .isCloseTo(Arrays.stream(influence, 1, 10).sum(), within(1e-8))
        .isBetween(3.0, 7.0);
  }

  @Test
  void theReportedMarginalLikelihoodIsThatOfImportanceSampling() {
    Curved curved = Curved.counts(1, 1e9, "abundance", "~ s(x, k=5)", "detection", "~ w");
    Laplace best = chosen(curved);
    Curves curves = curved.smooths().get(0);
    double sd = 1 / Math.sqrt(best.penalty().precision(curves.from()));
    LogDensity posterior = new SurveyPosterior(Curved.KERNELS, curved.prepared());
    int size = posterior.dimension();
    double[] factor = best.peak().information().clone();
    Cholesky.factor(factor, size);
    double reported = curved.fit().logMarginalLikelihood();
    Rng rng = Rng.seeded(1);
    int draws = 3000;
    double mean = 0;
    for (int draw = 0; draw < draws; draw++) {
      double[] point = new double[size];
      Arrays.setAll(point, i -> rng.normal());
      double logWeight = Arrays.stream(point).map(z -> -logNormal(z, 1)).sum();
      Cholesky.solveUpper(factor, size, point);
      Arrays.setAll(point, i -> point[i] + best.peak().point()[i]);
      logWeight +=
          Arrays.stream(point, curves.from(), curves.to()).map(b -> logNormal(b, sd)).sum();
      logWeight += posterior.value(point) - Cholesky.logDeterminant(factor, size) / 2;
      mean += Math.exp(logWeight - reported) / draws;
    }
    assertThat(mean).isCloseTo(1, within(0.05));
  }

  static double logNormal(double x, double sd) {
    return -x * x / (2 * sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
  }

  @Test
  void aSmoothThatIsNotNeededBecomesItsLine() {
    Curved line = Curved.detections("occupancy", "~ s(x)", "detection", "~ s(w) + x");
    Optimum straight = line.fit();
    Optimum smooth = line.with(Part.DETECTION, "~ s(w) + s(x)").fit();
    assertThat(smooth.smooths().get("detection_s(x)")).isCloseTo(1, within(0.01));
    assertThat(smooth.bic()).isCloseTo(straight.bic(), within(0.05));
    assertThat(smooth.logMarginalLikelihood())
        .isCloseTo(straight.logMarginalLikelihood(), within(0.01));
  }

  @Property(seed = "5", tries = 8)
  void unitsAndOriginsChangeNothing(
      @ForAll @IntRange(min = -6, max = 6) int power,
      @ForAll @IntRange(min = -500, max = 500) int origin) {
    String other = "I((x + " + origin + ") * 1e" + power + ")";
    Curved curved = Curved.counts(0.7, 1e9, "abundance", "~ s(x, k=6)", "occupancy", "~ x");
    Optimum plain = curved.fit();
    Optimum changed =
        curved
            .with(Part.ABUNDANCE, "~ s(" + other + ", k=6)")
            .with(Part.OCCUPANCY, "~ " + other)
            .fit();
    assertThat(changed.bic()).isCloseTo(plain.bic(), within(1e-3));
    assertThat(changed.logMarginalLikelihood())
        .isCloseTo(plain.logMarginalLikelihood(), within(1e-3));
  }

  @Test
  void zeroInflationIsPreferredOnlyWhereThereIsSome() {
    for (double psi : new double[] {0.7, 1}) {
      Curved curved = Curved.counts(psi, 1e9, "abundance", "~ s(x)", "detection", "~ s(w)");
      double gain =
          curved.with(Part.OCCUPANCY, "~ 1").fit().logMarginalLikelihood()
              - curved.fit().logMarginalLikelihood();
      assertThat(psi < 1 ? gain : -gain).isGreaterThan(1);
    }
  }

  /** On these data the search is drawn to a fold, where two peaks merge and H + S is singular. */
  @Test
  void whereLaplacesApproximationHasNoMaximumThePosteriorModeServes() {
    String both = "~ s(env1) + s(env2)";
    SurveyData sparse =
        Layouts.survey(Tables.of(Template.read(PenalisedFitTest.class, "sparse.txt")));
    Optimum fit =
        new Curved(
                sparse,
                SurveyFixtures.options(
                    ModelKind.NMIXTURE,
                    "abundance",
                    both,
                    "occupancy",
                    both,
                    "detection",
                    both + " + s(det)"))
            .fit();
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("too sparse"),
            second -> assertThat(second).contains("second maximum"));
    assertThat(fit.smooths().values()).allSatisfy(edf -> assertThat(edf).isBetween(1.0, 4.0));
  }

  @Test
  void aCoefficientAtInfinityIsNamedAndTheOtherCurvesAreStillFitted() {
    int[] counts = Curved.detections().survey().counts();
    for (int row = 0; row < counts.length; row += 4) {
      counts[row] = 1;
    }
    Curved everywhere =
        new Curved(
            SurveyFixtures.survey(4, counts), Curved.detections("detection", "~ s(w)").options());
    for (String method : new String[] {"mle", "em"}) {
      Optimum fit = everywhere.with(Option.METHOD, method).fit();
      assertThat(fit.converged()).isFalse();
      assertThat(fit.warnings()).singleElement().asString().contains("occupancy_Intercept");
      assertThat(fit.estimates().get(0).estimate()).isNaN();
      assertThat(fit.smooths().get("detection_s(w)")).isBetween(2.0, 7.0);
      assertThat(fit.logMarginalLikelihood()).isFinite();
    }
  }

  /** The last smooth becomes its line, though the data allow a bend. */
  @Test
  void theWidenedErrorsAreThoseOfTheFullPosteriorAboutThePeak() {
    Curved curved = Curved.detections("occupancy", "~ s(x)", "detection", "~ s(w) + s(x)");
    Optimum fit = curved.fit();
    assertThat(fit.converged()).isTrue();
    Draws draws =
        Fitter.sample(
                Problem.of(
                    curved.survey(),
                    curved
                        .options()
                        .with(Option.METHOD, "collapsed")
                        .with(Option.CHAINS, "1")
                        .with(Option.WARMUP, "150")
                        .with(Option.DRAWS, "500")),
                Execution.serial(Curved.KERNELS))
            .draws();
    for (Curves curves : curved.smooths()) {
      double reported = 0;
      double sampled = 0;
      for (int j = curves.from(); j < curves.to(); j++) {
        double centre = fit.estimates().get(j).estimate();
        double weight = curves.meanSquares()[j - curves.from()];
        reported += weight * Math.pow(fit.estimates().get(j).se(), 2);
        sampled +=
            weight * Arrays.stream(draws.of(j)).map(b -> Math.pow(b - centre, 2)).sum() / 500;
      }
      assertThat(Math.sqrt(reported / sampled)).as(curves.name()).isBetween(0.75, 1.25);
    }
  }

  @Test
  void onlyASmoothThatTheDataBarelyResolveIsWarnedOf() {
    assertThat(Curved.detections("occupancy", "~ s(x)", "detection", "~ s(w)").fit().warnings())
        .singleElement()
        .asString()
        .contains("only broad bends in occupancy_s(x), so");
    assertThat(Curved.counts(1, 1e9, "abundance", "~ s(x)").fit().warnings()).isEmpty();
  }
}
