package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.margin.SpeciesMargins;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.Rng;

/** The fit of a model of several species to each site, given each species' own coefficients. */
public final class SiteChecks implements Pointwise {
  private final MultispeciesSurvey survey;
  private final Detections detections;
  private final Presences presences;
  private final Link link;
  private final Kernels kernels;
  private final int[] positions;
  private final double[] logHistories;
  private final double[] bySite;
  private final double[][] bySpecies;
  private final KernelDesign visits;
  private final double[] chances;

  public SiteChecks(
      MultispeciesSurvey survey,
      Detections detections,
      Presences presences,
      Link link,
      Kernels kernels) {
    this.survey = survey;
    this.detections = detections;
    this.presences = presences;
    this.link = link;
    this.kernels = kernels;
    positions = new int[detections.sites()];
    for (int i = 0; i < positions.length; i++) {
      positions[detections.site(i)] = i;
    }
    logHistories = new double[positions.length];
    Arrays.setAll(logHistories, survey::logHistories);
    bySite = new double[positions.length];
    bySpecies = new double[detections.species()][positions.length];
    Design design = survey.designs().detection();
    double[][] columns = new double[design.columns()][];
    Arrays.setAll(columns, design::column);
    visits = new KernelDesign(columns, design.offset(), design.rows());
    chances = new double[design.rows()];
  }

  @Override
  public String unit() {
    return "site";
  }

  @Override
  public int units() {
    return detections.visited();
  }

  @Override
  public void logLikelihood(double[] parameters, double[] byUnit) {
    presences.logLikelihoods(parameters, bySite);
    int unit = 0;
    for (int site = 0; site < positions.length; site++) {
      if (survey.designs().usable(site)) {
        byUnit[unit++] = bySite[positions[site]] + logHistories[site];
      }
    }
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    presences.simulate(parameters, rng, bySpecies);
    int[] counts = survey.data().counts();
    int perSite = survey.data().visits();
    for (int k = 0; k < bySpecies.length; k++) {
      detectionChances(parameters, k);
      for (int row = 0; row < chances.length; row++) {
        int cell = k * chances.length + row;
        if (counts[cell] != SurveyData.MISSING) {
          counts[cell] =
              rng.uniform() < bySpecies[k][positions[row / perSite]] * chances[row] ? 1 : 0;
        }
      }
    }
    return survey.dataset(counts);
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset data) {
    SurveyData observed = survey.withCountsOf(data).data();
    presences.occupancy(parameters, bySpecies);
    int perSite = observed.visits();
    SpeciesMargins margins = new SpeciesMargins(positions.length, perSite, !survey.isMatrix());
    MadeVisits made = new MadeVisits(perSite);
    for (int k = 0; k < bySpecies.length; k++) {
      detectionChances(parameters, k);
      for (int site = 0; site < positions.length; site++) {
        made.clear();
        for (int visit = 0; visit < perSite; visit++) {
          int count = observed.count(k, site, visit);
          if (count != SurveyData.MISSING && survey.designs().usable(site, visit)) {
            made.add(visit, count, chances[site * perSite + visit]);
          }
        }
        margins.add(site, bySpecies[k][positions[site]], made);
      }
      margins.endSpecies();
    }
    return margins.misfit();
  }

  /** A visit that the fit left out gets a chance of 0. */
  private void detectionChances(double[] parameters, int species) {
    visits.predict(kernels.vectors(), parameters, presences.detectionAt(species), chances);
    Scale scale = Scale.of(link);
    Design design = survey.designs().detection();
    for (int row = 0; row < chances.length; row++) {
      chances[row] = design.used(row) ? scale.natural(chances[row]) : 0;
    }
  }
}
