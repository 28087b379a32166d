package org.unseen.internal.multispecies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Link;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;

class JointOccupancyTest {
  /** Each joint state's chance under independence, times its interactions' weight. */
  private static double[] weights(double[] interactions, double[][] logOdds, int site) {
    double[] weights = new double[1 << logOdds.length];
    for (int state = 0; state < weights.length; state++) {
      weights[state] = 1;
      int pair = 0;
      for (int k = 0; k < logOdds.length; k++) {
        boolean present = (state >> k & 1) == 1;
        weights[state] *=
            Surveys.inverseLink(Link.LOGIT, present ? logOdds[k][site] : -logOdds[k][site]);
        for (int l = k + 1; l < logOdds.length; l++, pair++) {
          weights[state] *= present && (state >> l & 1) == 1 ? Math.exp(interactions[pair]) : 1;
        }
      }
    }
    return weights;
  }

  private static double share(double[] weights, int present) {
    return IntStream.range(0, weights.length)
            .filter(state -> (state & present) == present)
            .mapToDouble(state -> weights[state])
            .sum()
        / Arrays.stream(weights).sum();
  }

  @ParameterizedTest
  @CsvSource({"2, 600", "3, 17", "5, 1", "7, 300", "12, 70"})
  void sumsMatchEnumeration(int species, int sites) {
    Rng rng = Rng.seeded(species);
    double[] interactions = Surveys.normals(rng, JointOccupancy.pairs(species), 1);
    double[][] logOdds =
        IntStream.range(0, species)
            .mapToObj(k -> Surveys.normals(rng, sites, 2))
            .toArray(double[][]::new);
    logOdds[1][0] = Double.POSITIVE_INFINITY;
    JointOccupancy joint = new JointOccupancy(species, ScalarKernels.INSTANCE);
    double[] bySite = new double[sites];
    double[][] marginals = new double[species][sites];
    double[] pairs = new double[interactions.length];
    joint.setInteractions(interactions, 0);
    double total = joint.sum(logOdds, sites, bySite, marginals, 1);
    joint.pairTotals(pairs, 0);

    for (int site = 0; site < sites; site++) {
      double[] weights = weights(interactions, logOdds, site);
      assertThat(bySite[site]).isCloseTo(Math.log(Arrays.stream(weights).sum()), within(1e-11));
      for (int k = 0, pair = 0; k < species; k++) {
        assertThat(marginals[k][site]).isCloseTo(share(weights, 1 << k), within(1e-12));
        for (int l = k + 1; l < species; l++) {
          pairs[pair++] -= share(weights, 1 << k | 1 << l);
        }
      }
    }
    assertThat(total).isCloseTo(Arrays.stream(bySite).sum(), within(1e-9));
    assertThat(pairs).containsOnly(new double[] {0}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2, 600", "3, 17", "5, 1", "9, 70"})
  void sumsWithInteractionsThatVaryMatchEnumeration(int species, int sites) {
    Rng rng = Rng.seeded(species);
    // The species' log odds, and then the pairs' interactions.
    double[][] rows =
        IntStream.range(0, species + JointOccupancy.pairs(species))
            .mapToObj(k -> Surveys.normals(rng, sites, 1.5))
            .toArray(double[][]::new);
    rows[1][0] = Double.POSITIVE_INFINITY;
    VaryingJointStates joint = new VaryingJointStates(species, sites, ScalarKernels.INSTANCE);
    double[] bySite = new double[sites];
    double[][] marginals = new double[species][sites];
    joint.setInteractions(rows, species, sites);
    double total = joint.sum(rows, sites, bySite, marginals, -1);
    for (int site = 0; site < sites; site++) {
      int here = site;
      double[] weights =
          weights(
              Arrays.stream(rows).skip(species).mapToDouble(row -> row[here]).toArray(),
              Arrays.copyOf(rows, species),
              site);
      assertThat(bySite[site]).isCloseTo(Math.log(Arrays.stream(weights).sum()), within(1e-11));
      for (int k = 0, pair = 0; k < species; k++) {
        assertThat(marginals[k][site]).isCloseTo(share(weights, 1 << k), within(1e-12));
        for (int l = k + 1; l < species; l++) {
          assertThat(joint.tally(pair++)[site])
              .isCloseTo(-share(weights, 1 << k | 1 << l), within(1e-12));
        }
      }
    }
    assertThat(total).isCloseTo(Arrays.stream(bySite).sum(), within(1e-9));
  }

  @Test
  void drawsFollowTheJointDistribution() {
    int sites = 40_000;
    double[] interactions = {1.5, -2, 0.7};
    double[][] logOdds = new double[3][sites];
    Arrays.fill(logOdds[0], -0.5);
    Arrays.fill(logOdds[2], 0.8);
    JointOccupancy joint = new JointOccupancy(3, ScalarKernels.INSTANCE);
    joint.setInteractions(interactions, 0);
    double[][] states = new double[3][sites];
    joint.draw(logOdds, sites, Rng.seeded(1), states);

    double[] shares = new double[8];
    for (int site = 0; site < sites; site++) {
      shares[(int) (states[0][site] + 2 * states[1][site] + 4 * states[2][site])] += 1.0 / sites;
    }
    double[] weights = weights(interactions, logOdds, 0);
    double sum = Arrays.stream(weights).sum();
    assertThat(shares)
        .containsExactly(
            Arrays.stream(weights).map(weight -> weight / sum).toArray(), within(0.008));
  }
}
