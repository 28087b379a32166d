package org.unseen.internal.circuit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.Model;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedTarget;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.plan.Specimen;

/** Every family's batches, against its exact density and the exact moments of its outcomes. */
class CircuitBatchTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;
  private static final int ROUNDS = 4;

  /** A model, its design, its formulas, its options, and the centre of any abundance's log. */
  private static final String CASES =
      """
      occupancy; sites = 150, visits = 3, missed = 0.2; occupancy = "~ x + I(x^2)", detection = "~ w"; ; 0
      occupancy; sites = 5000, visits = 3; occupancy = "~ I(x > 0)"; ; 0
      occupancy; sites = 1000, visits = 4; occupancy = "~ x"; ; 0
      occupancy; sites = 150, visits = 3; occupancy = "~ x", detection = "~ w"; link = "probit"; 0
      occupancy; sites = 900, visits = 3; occupancy = "~ x"; link = "probit"; 0
      occupancy; sites = 40, seasons = 4, panels = 2, visits = 3; occupancy = "~ x + season"; ; 0
      occupancy; sites = 60, seasons = 6, visits = 2, missed = 0.3; occupancy = "~ x", colonisation = "~ s", extinction = "~ x", detection = "~ w"; ; 0
      occupancy; sites = 2000, seasons = 3, visits = 2; colonisation = "~ 1"; ; 0
      occupancy; sites = 50, seasons = 4, visits = 2; extinction = "~ x", detection = "~ s"; link = "probit"; 0
      occupancy; sites = 80, samples = 3, visits = 2, missed = 0.3; availability = "~ x", detection = "~ w"; ; 0
      occupancy; sites = 80, samples = 2, visits = 3; availability = "~ 1"; link = "probit"; 0
      occupancy; species = 3, sites = 90, visits = 3, missed = 0.2; occupancy = "~ x", detection = "~ w"; interactions = true; 0
      occupancy; species = 4, sites = 90, visits = 7; interaction = "~ x"; interactions = true; 0
      nmixture; sites = 80, visits = 3, missed = 0.2; abundance = "~ x + offset(x / 3)", detection = "~ w + x"; ; 0.7
      nmixture; sites = 40, visits = 3; abundance = "~ x", detection = "~ 0 + w"; ; 3.2
      nmixture; sites = 3000, visits = 2; abundance = "~ 1"; ; 0
      nmixture; sites = 100, visits = 3; abundance = "~ x", detection = "~ w"; mixture = "negbin"; 1
      nmixture; sites = 30, visits = 3; abundance = "~ x"; mixture = "negbin"; 3
      nmixture; sites = 3000, visits = 2; abundance = "~ 1"; mixture = "negbin"; 0
      nmixture; sites = 60, visits = 3; detection = "~ w"; mixture = "gamma"; 0
      nmixture; sites = 100, visits = 2; abundance = "~ x", occupancy = "~ 1"; ; 0.5
      nmixture; sites = 40, seasons = 3, panels = 2, visits = 3; abundance = "~ x + season"; ; 0
      nmixture; sites = 50, seasons = 3, visits = 2, missed = 0.4; abundance = "~ s", occupancy = "~ x"; mixture = "negbin"; 1
      survival; occasions = 5, releases = 40, lost = 0.1; survival = "~ x", detection = "~ occasion"; ; 0
      survival; occasions = 4, releases = 900; survival = "~ 1"; intervals = [1, 0.5, 2]; 0
      survival; occasions = 4, releases = 30; survival = "~ x"; intervals = [3, 0.5, 2]; 0
      capture; occasions = 4, caught = 90, lost = 0.1; detection = "~ x + caught_before"; ; 0
      capture; occasions = 3, caught = 2000; detection = "~ factor(occasion)"; ; 0
      richness; sites = 12, visits = 4, missed = 0.3; ; max-species = 40; 0
      capture; occasions = 6; ; model = "Mh", max-animals = 600; 0
      """;

  static List<Named<String>> cases() {
    return CASES.lines().map(line -> Named.of(line, study(line.split(";", -1)))).toList();
  }

  private static String study(String[] fields) {
    StringBuilder priors =
        new StringBuilder(
            fields[0].equals("richness")
                ? "shapes = 'gamma(4,2)', inclusion = 'beta(6,3)'"
                : "detection = 'normal(0,0.3)'");
    for (String part :
        List.of("occupancy", "colonisation", "extinction", "availability", "survival")) {
      boolean implied = fields[0].equals(part) || (part.endsWith("tion") && isDynamic(fields[2]));
      priors.append(implied || fields[2].contains(part) ? ", " + part + " = 'normal(0,0.3)'" : "");
    }
    if (fields[2].contains("abundance")) {
      priors.append(
          ", abundance = 'normal(0,0.3)', abundance_Intercept = 'normal(%s,0.1)'"
              .formatted(fields[4]));
    }
    priors.append(fields[3].contains("interactions") ? ", interaction = 'normal(0,0.3)'" : "");
    priors.append(fields[3].contains("Mh") ? ", sd = 'gamma(9,9)', inclusion = 'beta(6,4)'" : "");
    priors.append(fields[3].contains("negbin") ? ", size = 'gamma(8,4)'" : "");
    priors.append(fields[3].contains("gamma") ? ", lambda = 'gamma(2,0.7)'" : "");
    return """
        model = "%s"
        design = { %s }
        formulas = { %s }
        options = { %s }
        priors = { %s }
        truth = { from = "prior" }
        fit = [{ name = "collapsed" }]
        %s
        """
        .formatted(
            fields[0],
            fields[1],
            fields[2],
            fields[3],
            priors,
            fields[2].isBlank() ? "" : covariates(fields[1]));
  }

  private static String covariates(String design) {
    String normal = "from = 'normal(0,1)' }\n";
    if (design.contains("occasions")) {
      return "[covariates]\nx = { " + normal;
    }
    return ("[covariates]\nx = { per = 'site', " + normal)
        + ("w = { per = 'visit', " + normal)
        + (design.contains("seasons") ? "s = { per = 'season', " + normal : "");
  }

  private static boolean isDynamic(String formulas) {
    return formulas.contains("colonisation") || formulas.contains("extinction");
  }

  /** A model of simulated data, and its posterior's peak. */
  private record Fitted(Model model, CollapsedTarget exact, Newton.Result mode) {
    static Fitted of(String study) {
      Specimen specimen = Studies.parse(study).scenarios().get(0).specimen(1);
      Model model = Problem.of(specimen.data(), specimen.fits().get("collapsed")).model();
      CollapsedTarget exact = (CollapsedTarget) requireNonNull(model.density(KERNELS));
      return new Fitted(model, exact, Newton.maximise(exact, new double[exact.dimension()]));
    }

    BatchTarget.Factory batches() {
      return requireNonNull(model.batches(KERNELS));
    }

    /** Draws of the normal approximation, widened by a factor that may grow with the lane. */
    double[][] shifts(Rng rng, double growth) {
      int size = exact.dimension();
      double[] factor = Newton.dampedFactor(mode.information(), size);
      double[][] shifts = new double[size][LANES];
      double[] shift = new double[size];
      for (int i = 0; i < LANES; i++) {
        Arrays.setAll(shift, j -> rng.normal());
        Cholesky.solveUpper(factor, size, shift);
        for (int j = 0; j < size; j++) {
          shifts[j][i] = shift[j] * (1 + growth * i);
        }
      }
      return shifts;
    }

    double[] point(double[][] shifts, int lane) {
      double[] point = mode.point().clone();
      Arrays.setAll(point, j -> point[j] + shifts[j][lane]);
      return point;
    }

    double score(double[][] shifts, int lane) {
      return exact.value(point(shifts, lane)) - mode.value();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void scoresAndOutcomesAreThoseOfTheExactModel(String study) {
    Fitted fitted = Fitted.of(study);
    Rng rng = Rng.seeded(1);
    double[][] shifts = fitted.shifts(rng, 0);
    BatchTarget single = requireNonNull(fitted.batches().around(fitted.mode().point()));
    BatchTarget.Factory finer = requireNonNullElse(fitted.batches().finer(), fitted.batches());
    BatchTarget precise = requireNonNull(finer.around(fitted.mode().point()));
    double[][] scores = new double[3][LANES];
    single.score(shifts, null, scores[0]);
    single.score(shifts, rng, scores[1]);
    precise.score(shifts, rng, scores[2]);
    assertThat(scores[1]).doesNotContain(Double.NaN).containsExactly(scores[0]);
    for (int i = 0; i < LANES; i += 32) {
      double expected = fitted.score(shifts, i);
      assertThat(scores[0][i]).isCloseTo(expected, within(5e-4));
      assertThat(scores[2][i]).isCloseTo(expected, within(1e-7));
    }
    for (double[] column : shifts) {
      Arrays.fill(column, column[0]);
    }
    assertOutcomes(fitted, single, shifts, rng);
    assertOutcomes(fitted, precise, shifts, rng);
    assertDistantPointsAreScoredTrulyOrNotAtAll(fitted, single, rng);
  }

  /** All lanes are at one point, and those of the second half mirror the first. */
  private static void assertOutcomes(Fitted fitted, BatchTarget batch, double[][] shifts, Rng rng) {
    double[] point = fitted.point(shifts, 0);
    assertThat(batch.rowLength()).isEqualTo(fitted.model().parameters().size());
    double[][] rows = new double[ROUNDS * HALF][batch.rowLength()];
    for (int i = 0; i < rows.length; i++) {
      if (i % HALF == 0) {
        batch.score(shifts, rng, new double[LANES]);
      }
      batch.record(i % LANES, point, rows[i]);
    }
    if (!(fitted.model() instanceof SurveyModel model)) {
      assertMeansAreTheTargets(fitted.exact(), point, rows, rng);
      return;
    }
    PreparedSurvey prepared = model.prepared();
    Outcomes exact =
        prepared
            .outcomeWorkspaces()
            .create(KERNELS, prepared, new SurveyLikelihood(KERNELS, prepared.regression()));
    for (int k = 0; k < prepared.outcomes().size(); k++) {
      int place = point.length + k;
      double mean = exact.mean(k, point);
      double variance = exact.variance(k, point);
      double[] errors = Arrays.stream(rows).mapToDouble(row -> row[place] - mean).toArray();
      String name = prepared.outcomes().get(k).parameter().name();
      assertThat(Arrays.stream(errors).average().orElseThrow())
          .as(name)
          .isCloseTo(0, within(4 * Math.sqrt(variance / rows.length) + 2e-6 * mean));
      assertThat(Arrays.stream(errors).map(error -> error * error).average().orElseThrow())
          .as(name)
          .isCloseTo(variance, within(0.2 * variance + 1e-9));
    }
  }

  private static void assertMeansAreTheTargets(
      CollapsedTarget exact, double[] point, double[][] rows, Rng rng) {
    exact.value(point);
    exact.keep();
    double[] row = new double[rows[0].length];
    double[] sums = new double[row.length];
    double[] squares = new double[row.length];
    for (double[] drawn : rows) {
      exact.record(point, rng, row);
      Arrays.setAll(sums, j -> sums[j] + drawn[j] - row[j]);
      Arrays.setAll(squares, j -> squares[j] + (drawn[j] - row[j]) * (drawn[j] - row[j]));
    }
    for (int j = 0; j < row.length; j++) {
      assertThat(sums[j]).isCloseTo(0, within(4 * Math.sqrt(squares[j]) + 1e-9));
    }
  }

  private static void assertDistantPointsAreScoredTrulyOrNotAtAll(
      Fitted fitted, BatchTarget batch, Rng rng) {
    double[][] shifts = fitted.shifts(rng, 0.1);
    double[] scores = new double[LANES];
    batch.score(shifts, rng, scores);
    for (int i = 0; i < LANES; i += 16) {
      double expected = fitted.score(shifts, i);
      if (expected < -200) {
        assertThat(scores[i] > -100).isFalse();
      } else if (!Double.isNaN(scores[i])) {
        assertThat(scores[i]).isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
      }
    }
  }

  @Test
  void aBatchAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int each : new int[] {6, 22}) {
      Fitted fitted = Fitted.of(cases().get(each).getPayload());
      Rng rng = Rng.seeded(3);
      double[][] shifts = fitted.shifts(rng, 0);
      double[] scores = new double[LANES];
      BatchTarget batch = requireNonNull(fitted.batches().around(fitted.mode().point()));
      long least = Long.MAX_VALUE;
      for (int round = 0; round < ROUNDS; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        batch.score(shifts, rng, scores);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }
}
