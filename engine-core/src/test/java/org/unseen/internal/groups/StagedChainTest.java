package org.unseen.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.PosteriorSummary;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.plan.Specimen;

class StagedChainTest {
  private static final String STUDY =
      """
      model = "%s"
      design = { sites = %d, visits = 3, seasons = %d, missed = 0.3 }
      formulas = { %s = "%s", detection = "%s" }
      truth = { from = "prior" }
      priors = { %4$s = "normal(0.3,0.3)", detection = "normal(0.3,0.3)", sd = "gamma(20,25)" }
      fit = [{ name = "collapsed", chains = 1, warmup = 300, draws = 1500 }]

      [covariates]
      x = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }
      route = { per = "site", each = 3 }
      region = { per = "site", each = 9 }
      observer = { per = "visit", levels = 4 }
      """;

  private static Problem problem(
      String model, int sites, int seasons, String level, String detection) {
    String part = model.equals("nmixture") ? "abundance" : "occupancy";
    Specimen specimen =
        Studies.parse(STUDY.formatted(model, sites, seasons, part, level, detection))
            .scenarios()
            .get(0)
            .specimen(1);
    return Problem.of(specimen.data(), specimen.fits().get("collapsed"));
  }

  private static Posterior posterior(Problem problem) {
    return Fitter.fit(problem, Execution.serial(ScalarKernels.INSTANCE)).posterior();
  }

  @ParameterizedTest
  @CsvSource({
    "occupancy, 2, ~ x + (1 | site), ~ wind",
    "nmixture, 1, ~ (1 | region/route), ~ (1 | observer)"
  })
  void sweepsAndNutsAgreeOnEveryMeanAndSpread(
      String model, int seasons, String level, String detection) {
    Problem problem = problem(model, 36, seasons, level, detection);
    Posterior swept = posterior(problem);
    Posterior nuts =
        posterior(Problem.of(problem.data(), problem.options().with(Option.SAMPLER, "nuts")));
    assertThat(swept.report().algorithm()).isEqualTo("metropolis");
    assertThat(nuts.report().algorithm()).isEqualTo("nuts");
    for (Map.Entry<String, PosteriorSummary> entry : swept.summaries().entrySet()) {
      PosteriorSummary own = entry.getValue();
      PosteriorSummary other = nuts.summaries().get(entry.getKey());
      assertThat(own.mean())
          .as(entry.getKey())
          .isCloseTo(
              other.mean(),
              within(own.sd() == 0 ? 0.01 : 4 * Math.hypot(own.mcse(), other.mcse())));
      assertThat(own.sd()).as(entry.getKey()).isCloseTo(other.sd(), within(0.17 * other.sd()));
    }
  }

  @ParameterizedTest
  @CsvSource({"occupancy, 3", "nmixture, 1"})
  void aSweepAllocatesNothing(String model, int seasons) {
    Problem problem = problem(model, 36, seasons, "~ x + (1 | route)", "~ (1 | observer)");
    SamplerContext context =
        new SamplerContext(
            ScalarKernels.INSTANCE, problem.options().schedule(), Rng.seeded(1), () -> {});
    Chain chain = problem.model().sampler(context).newChain(Rng.seeded(2));
    assertThat(chain).isInstanceOf(StagedChain.class);
    double[] row = new double[problem.model().parameters().size()];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 4; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 50; i++) {
        chain.step();
        chain.record(row);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  /** The wider points leave the range of single precision. */
  @ParameterizedTest
  @CsvSource({
    "600, 2, ~ x + (1 | site), ~ wind",
    "90, 1, ~ x + I(x^2) + I(x^3) + offset(x) + (1 | region/route), ~ wind + offset(x)",
    "60, 4, ~ season + (1 | season), ~ wind + (1 | observer) + (1 | route)",
    "20, 40, ~ 1, ~ (1 | site)"
  })
  void occupancysOwnSharesAndOutcomesAreThoseOfItsSites(
      int sites, int seasons, String level, String detection) {
    Problem problem = problem("occupancy", sites, seasons, level, detection);
    SurveyModel base = ((GroupedModel) problem.model()).base();
    PreparedSurvey prepared = base.prepared();
    EffectTree tree =
        new EffectTree(
            new EffectCurvature(ScalarKernels.INSTANCE, prepared.regression()).pattern(),
            prepared.regression());
    double[] point = new double[prepared.regression().length()];
    EffectShares exact = new SitewiseShares(ScalarKernels.INSTANCE, prepared, tree);
    EffectShares quick =
        ((EffectShares.Quickener) base)
            .quicken(ScalarKernels.INSTANCE, tree.ownersBySite(prepared), point)
            .apply(exact);
    assertThat(quick).isNotSameAs(exact);
    Rng rng = Rng.seeded(3);
    double[] wanted = new double[tree.size() + 1];
    double[] found = new double[wanted.length];
    for (double width : new double[] {0.3, 20, 1, 3, 0.5}) {
      Arrays.setAll(point, i -> width * rng.normal());
      exact.evaluate(point, wanted);
      quick.evaluate(point, found);
      assertThat(found).containsExactly(wanted, within(1e-3 * width));
      assertThat(Arrays.stream(wanted).sum())
          .isCloseTo(
              new SurveyLikelihood(ScalarKernels.INSTANCE, prepared.regression()).value(point),
              within(1e-6));
    }
    double[] wantedRow = meanRow(exact, point);
    double[] foundRow = meanRow(quick, point);
    for (int j = 0; j < point.length; j++) {
      boolean drawn = problem.model().parameters().get(j).name().startsWith("occupied");
      assertThat(foundRow[j]).isCloseTo(wantedRow[j], within(drawn ? Math.sqrt(sites) / 8 : 1e-5));
    }
  }

  private static double[] meanRow(EffectShares shares, double[] point) {
    Rng rng = Rng.seeded(5);
    double[] mean = new double[point.length];
    double[] row = new double[point.length];
    for (int draw = 0; draw < 200; draw++) {
      shares.record(point, false, rng, row);
      Arrays.setAll(mean, j -> mean[j] + row[j] / 200);
    }
    return mean;
  }

  @Test
  void aWarpAndItsShearCanBeUndone() {
    Rng rng = Rng.seeded(1);
    TrialMoments moments = new TrialMoments(new double[3], new int[] {2, 0}, new double[3]);
    for (int draw = 0; draw < 2000; draw++) {
      double shared = rng.exponential();
      moments.add(new double[] {shared, 3 + 2 * rng.normal(), shared + 0.5 * rng.normal()});
    }
    Warps warps = moments.warps();
    double[] scores = {-2.5, 0, 1.5};
    double[] point = new double[3];
    Arrays.setAll(point, i -> warps.value(i, scores[i]));
    warps.shear.apply(point);
    assertThat(point[1]).isCloseTo(3, within(0.15));
    assertThat(point[2] - point[0]).isCloseTo(0.75, within(0.1));
    assertThat(warps.scores(point)).containsExactly(scores, within(1e-6));
  }
}
