package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sampler.Targets.assertMean;
import static org.unseen.internal.sampler.Targets.square;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.PosteriorSummary;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.random.Rng;

class CollapsedSamplerTest {
  private static Schedule schedule(boolean nuts) {
    return new Schedule(4, 1000, 10_000, 1, nuts);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void recoversASkewedCorrelatedTarget(boolean nuts) {
    // exp(x0) is gamma(3, 1), and x1 is normal around 2 x0.
    ChainRunner.Run run =
        Targets.sample(
            2,
            x -> 3 * x[0] - StrictMath.exp(x[0]) - 2 * square(x[1] - 2 * x[0]),
            schedule(nuts),
            1);
    double digamma = 0.9227843350984671;
    double trigamma = 0.3949340668482264;
    assertThat(run.report().algorithm()).isEqualTo(nuts ? "nuts" : "independence");
    assertThat(run.report().warnings()).isEmpty();
    assertMean(run.draws().of(0), StrictMath::exp, 3);
    assertMean(run.draws().of(1), x -> x, 2 * digamma);
    assertMean(run.draws().of(1), x -> square(x - 2 * digamma), 4 * trigamma + 0.25);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1", "1, 1", "1, 0.4"})
  void reachesTheEndsOfACurvedRidge(double bend, double sd) {
    Draws draws = Targets.sample(2, Targets.banana(bend, sd), schedule(false), 1).draws();
    assertMean(draws.of(0), x -> Math.abs(x) > 2.326348 ? 10 : 0, 0.2);
    assertMean(draws.of(1), x -> x, bend);
  }

  @Test
  void fallsBackToNutsWhereNoProposalFits() {
    ChainRunner.Run run =
        Targets.sample(
            8,
            x -> {
              double sum = 0;
              for (int i = 0; i < x.length; i += 2) {
                sum -= 0.5 * square(x[i]) + 2 * square(x[i + 1] - x[i] * x[i]);
              }
              return sum;
            },
            new Schedule(4, 1000, 4000, 1, false),
            1);
    assertThat(run.report().algorithm()).isEqualTo("nuts");
    assertMean(run.draws().of(1), x -> x, 1);
  }

  @Test
  void reportsDivergencesAtAWall() {
    ChainRunner.Run run =
        Targets.sample(1, x -> x[0] > 1 ? Double.NaN : -0.5 * x[0] * x[0], schedule(true), 1);
    assertThat(run.report().warnings()).anyMatch(warning -> warning.contains("divergent"));
    assertThat(Arrays.stream(run.draws().of(0)).max().orElseThrow()).isLessThanOrEqualTo(1);
  }

  @Test
  void noticesAProposalThatMissesMass() {
    Proposal narrow = Proposal.around(new double[] {0}, new double[] {0.002});
    ProposalTuner.Approved unvetted = new ProposalTuner.Approved(narrow, 0, 3);
    Chain chain =
        new IndependenceChain(
            Targets.of(1, x -> -0.5 * x[0] * x[0]),
            new Candidates(ScalarKernels.INSTANCE, unvetted),
            Rng.seeded(1));
    chain.warmUp(10, () -> {});
    for (int i = 0; i < 10_000; i++) {
      chain.step();
    }
    assertThat(chain.report().stalled()).isTrue();
  }

  @Test
  void mirroredDrawsCancelEachOthersErrors() {
    Draws draws = Targets.sample(2, Targets.banana(0.05, 1), schedule(false), 1).draws();
    PosteriorSummary summary = new Summariser().summarise(draws.of(1), draws.chains());
    assertThat(summary.essBulk()).isGreaterThan(2.0 * draws.size());
    assertThat(summary.mean()).isCloseTo(0.05, within(4 * summary.mcse()));
  }

  /** A batch that tilts a standard normal, and marks the draws that it makes. */
  @ParameterizedTest
  @CsvSource({"1e-5, 1", "0.01, 0"})
  void aBatchIsUsedOnlyIfItIsAccurate(double tilt, double used) {
    BatchTarget tilted =
        new BatchTarget() {
          @Override
          public void score(double[][] shifts, Rng rng, double[] out) {
            Arrays.setAll(out, i -> tilt * shifts[0][i] - 0.5 * square(shifts[0][i]));
          }

          @Override
          public int rowLength() {
            return 2;
          }

          @Override
          public void record(int lane, double[] point, double[] row) {
            row[1] = 1;
          }
        };
    Supplier<CollapsedTarget> exact = () -> Targets.of(1, x -> -0.5 * square(x[0]));
    SamplerContext context =
        new SamplerContext(ScalarKernels.INSTANCE, schedule(false), Rng.seeded(1), () -> {});
    PeakMixture peaks = new PeakMixture(Peaks.find(exact.get(), Starts.at(new double[1])));
    Chain chain =
        CollapsedSampler.create(context, exact, origin -> tilted, peaks).newChain(Rng.seeded(2));
    chain.warmUp(10, () -> {});
    chain.step();
    double[] row = new double[2];
    chain.record(row);
    assertThat(row[1]).isEqualTo(used);
  }

  /** The proposal is lopsided and too wide, so that many pairs outlast their batch. */
  @Test
  void aBatchedChainIsRightWhereTheBatchRefusesPoints() {
    BatchTarget partial =
        new BatchTarget() {
          @Override
          public void score(double[][] shifts, Rng rng, double[] out) {
            Arrays.setAll(
                out, i -> shifts[0][i] < -1 ? Double.NaN : -0.5 * square(1 + shifts[0][i]));
          }

          @Override
          public int rowLength() {
            return 1;
          }

          @Override
          public void record(int lane, double[] point, double[] row) {
            row[0] = point[0] < 0 ? Double.NaN : point[0];
          }
        };
    Proposal proposal =
        Proposal.around(
            List.of(
                new Ridges.Lump(new double[] {1}, new double[] {16}, 1),
                new Ridges.Lump(new double[] {-2}, new double[] {1}, 0.5)));
    Candidates candidates =
        new Candidates(ScalarKernels.INSTANCE, new ProposalTuner.Approved(proposal, 0, 0));
    Chain chain =
        new BatchedChain(
            Targets.of(1, x -> -0.5 * square(x[0])), partial, candidates, Rng.seeded(1));
    chain.warmUp(100, () -> {});
    double[] draws = new double[400_000];
    double[] row = new double[1];
    for (int i = 0; i < draws.length; i++) {
      chain.step();
      chain.record(row);
      draws[i] = row[0];
    }
    PosteriorSummary summary = new Summariser().summarise(draws, 1);
    assertThat(chain.report().acceptance()).isBetween(0.2, 0.7);
    assertThat(summary.mean()).isCloseTo(0, within(4 * summary.mcse()));
    assertThat(summary.sd()).isCloseTo(1, within(0.01));
    assertThat(summary.lower()).isCloseTo(-1.96, within(0.03));
  }

  @Test
  void thousandsOfChainsDoNotDependOnThreads() {
    Schedule many = new Schedule(4000, 20, 3, 2, false);
    double[] alone = Targets.sample(2, Targets.banana(0.1, 1), many, 1).draws().of(1);
    assertThat(Targets.sample(2, Targets.banana(0.1, 1), many, 3).draws().of(1)).isEqualTo(alone);
    assertMean(alone, x -> x, 0.1);
  }
}
