package org.unseen.internal.multispecies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.unseen.Link;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/** Small surveys of several species, and their likelihood written out in full. */
public final class Surveys {
  private Surveys() {}

  /**
   * Random detections with the covariates forest and wind. Visits are missed for all species or for
   * one, and the second site is never visited.
   */
  public static SurveyData random(long seed, int species, int sites, int visits) {
    Rng rng = Rng.seeded(seed);
    int[] counts = new int[species * sites * visits];
    for (int row = 0; row < sites * visits; row++) {
      boolean missed = row / visits == 1 || (row >= visits && rng.uniform() < 0.2);
      for (int k = 0; k < species; k++) {
        boolean suitable = (row / visits + k) % 3 != 0;
        int count = row == 0 || (suitable && rng.uniform() < 0.4) ? 1 : 0;
        counts[k * sites * visits + row] =
            missed || (row > 0 && rng.uniform() < 0.05) ? SurveyData.MISSING : count;
      }
    }
    return SurveyData.builder("survey", sites, visits)
        .speciesNames(
            IntStream.range(0, species).mapToObj(k -> String.valueOf((char) ('A' + k))).toList())
        .siteCovariate("forest", Column.numbers(normals(rng, sites, 1)))
        .visitCovariate("wind", Column.numbers(normals(rng, sites * visits, 1)))
        .build(counts);
  }

  public static double[] normals(Rng rng, int n, double sd) {
    return IntStream.range(0, n).mapToDouble(i -> sd * rng.normal()).toArray();
  }

  public static double inverseLink(Link link, double x) {
    return link == Link.LOGIT
        ? 1 / (1 + Math.exp(-x))
        : NormalDistribution.of(0, 1).cumulativeProbability(x);
  }

  /** A surface's linear predictor in one row. */
  public static double linear(Surface surface, double[] parameters, int row) {
    double total = surface.design().offset()[row];
    for (int j = 0; j < surface.coefficients().length; j++) {
      total += parameters[surface.coefficients()[j]] * surface.design().column(j)[row];
    }
    return total;
  }

  public static Surface surface(Model model, String part, String species) {
    return model.surfaces().stream()
        .filter(one -> one.part().key().equals(part) && species.equals(one.species()))
        .findFirst()
        .orElseThrow();
  }

  /** The chance of a species' record at a site, given its presence or absence. */
  public static double record(
      Model model, SurveyData survey, double[] parameters, int species, int site, boolean present) {
    Surface detection = surface(model, "detection", survey.speciesNames().get(species));
    Link link = detection.scale() == Scale.LOGIT ? Link.LOGIT : Link.PROBIT;
    double chance = 1;
    for (int visit = 0; visit < survey.visits(); visit++) {
      int count = survey.count(species, site, visit);
      double linear =
          present
              ? linear(detection, parameters, site * survey.visits() + visit)
              : Double.NEGATIVE_INFINITY;
      chance *= count == SurveyData.MISSING ? 1 : inverseLink(link, count > 0 ? linear : -linear);
    }
    return chance;
  }

  public static int index(Model model, String name) {
    int index = model.parameters().stream().map(Parameter::name).toList().indexOf(name);
    assertThat(index).as(name).isNotNegative();
    return index;
  }

  /** The mean of each site's richness over many draws. */
  public static double[] meanRichness(Model model, double[] parameters, int draws) {
    SiteStates states = model.siteStates(ScalarKernels.INSTANCE);
    double[][] drawn = new double[1][model.surfaces().get(0).design().rows()];
    double[] means = new double[drawn[0].length];
    Rng rng = Rng.seeded(8);
    for (int draw = 0; draw < draws; draw++) {
      states.draw(parameters, rng, drawn);
      Arrays.setAll(means, site -> means[site] + drawn[0][site] / draws);
    }
    return means;
  }

  /** Holds a gradient against central differences. */
  public static void assertGradient(LogDensity density, double[] point) {
    double[] gradient = new double[point.length];
    assertThat(density.value(point, gradient)).isCloseTo(density.value(point), within(1e-9));
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-5;
      double above = density.value(moved);
      moved[i] -= 2e-5;
      assertThat(gradient[i])
          .as("coordinate %d", i)
          .isCloseTo(
              (above - density.value(moved)) / 2e-5, within(1e-5 * (1 + Math.abs(gradient[i]))));
    }
  }
}
