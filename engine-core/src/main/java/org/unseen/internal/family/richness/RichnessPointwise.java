package org.unseen.internal.family.richness;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.margin.SpeciesMargins;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** The fit at each site, of the species that were seen and given their own psi and p. */
final class RichnessPointwise implements Pointwise {
  private final RichnessSpec spec;
  private final RichnessData data;
  private final int[] surveyed;

  RichnessPointwise(RichnessSpec spec) {
    this.spec = spec;
    data = spec.data();
    surveyed =
        IntStream.range(0, data.sites().size())
            .filter(site -> data.visits(data.seen(), site) > 0)
            .toArray();
  }

  @Override
  public String unit() {
    return "site";
  }

  @Override
  public int units() {
    return surveyed.length;
  }

  @Override
  public void logLikelihood(double[] parameters, double[] byUnit) {
    Arrays.fill(byUnit, 0, surveyed.length, 0);
    for (int k = 0; k < data.seen(); k++) {
      double psi = parameters[RichnessSpec.FIRST_PSI + k];
      double p = parameters[spec.firstP() + k];
      double logPsi = Portable.log(psi);
      double logHit = Portable.log(p);
      double logMiss = Portable.log1p(-p);
      for (int unit = 0; unit < surveyed.length; unit++) {
        int visits = data.visits(k, surveyed[unit]);
        int count = data.detections(k, surveyed[unit]);
        if (count == 0) {
          byUnit[unit] += Portable.log(MissChances.atSite(psi, p, visits));
        } else {
          // A matrix does not say on which visits the detections fell.
          double logOrders = data.matrixVisits() > 0 ? Special.logChoose(visits, count) : 0;
          byUnit[unit] +=
              logOrders
                  + logPsi
                  + count * logHit
                  + (count < visits ? (visits - count) * logMiss : 0);
        }
      }
    }
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    return data.source() instanceof SpeciesMatrix matrix
        ? replicate(matrix, parameters, rng)
        : replicate((SurveyData) data.source(), parameters, rng);
  }

  private SpeciesMatrix replicate(SpeciesMatrix matrix, double[] parameters, Rng rng) {
    int sites = matrix.sites();
    double[] values = new double[matrix.species() * sites];
    Arrays.setAll(values, cell -> matrix.value(cell / sites, cell % sites));
    for (int k = 0; k < data.seen(); k++) {
      for (int site = 0; site < sites; site++) {
        if (data.visits(k, site) > 0) {
          values[data.row(k) * sites + site] =
              Variates.binomial(rng, data.visits(k, site), drawChance(k, parameters, rng));
        }
      }
    }
    return SpeciesMatrix.of(matrix.source(), matrix.speciesNames(), matrix.siteNames(), values);
  }

  private SurveyData replicate(SurveyData survey, double[] parameters, Rng rng) {
    int[] counts = survey.counts();
    for (int k = 0; k < data.seen(); k++) {
      for (int site = 0; site < survey.sites(); site++) {
        double chance = drawChance(k, parameters, rng);
        int first = (data.row(k) * survey.sites() + site) * survey.visits();
        for (int cell = first; cell < first + survey.visits(); cell++) {
          if (counts[cell] != SurveyData.MISSING) {
            counts[cell] = Variates.bernoulli(rng, chance) ? 1 : 0;
          }
        }
      }
    }
    return survey.withCounts(counts);
  }

  /** A species' chance of detection at a fresh site: its p if it is there, and else 0. */
  private double drawChance(int k, double[] parameters, Rng rng) {
    return Variates.bernoulli(rng, parameters[RichnessSpec.FIRST_PSI + k])
        ? parameters[spec.firstP() + k]
        : 0;
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset other) {
    boolean matrix = other instanceof SpeciesMatrix;
    int visits = matrix ? data.matrixVisits() : ((SurveyData) other).visits();
    SpeciesMargins margins = new SpeciesMargins(data.sites().size(), visits, !matrix);
    MadeVisits made = new MadeVisits(matrix ? 0 : visits);
    for (int k = 0; k < data.seen(); k++) {
      double psi = parameters[RichnessSpec.FIRST_PSI + k];
      double p = parameters[spec.firstP() + k];
      for (int site : surveyed) {
        if (other instanceof SurveyData survey) {
          made.clear();
          for (int visit = 0; visit < visits; visit++) {
            int count = survey.count(data.row(k), site, visit);
            if (count != SurveyData.MISSING) {
              made.add(visit, Math.min(1, count), p);
            }
          }
          margins.add(site, psi, made);
        } else if (data.visits(k, site) > 0) {
          margins.addTotal(site, psi, p, visits, ((SpeciesMatrix) other).count(data.row(k), site));
        }
      }
      margins.endSpecies();
    }
    return margins.misfit();
  }
}
