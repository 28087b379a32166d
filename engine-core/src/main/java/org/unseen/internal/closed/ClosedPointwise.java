package org.unseen.internal.closed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.CountMargins;
import org.unseen.internal.margin.DetectionMargins;
import org.unseen.internal.margin.FirstDetections;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.margin.SeasonMargins;
import org.unseen.internal.margin.VisitRules;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPointwise;

/** Replicates of a closed survey, and how far data lie from the model. */
final class ClosedPointwise extends SurveyPointwise {
  private final PreparedSurvey prepared;
  private final SurveyData survey;
  private final ClosedProcess process;
  private final MadeVisits made;

  /** Each usable visit's chance of detection, which a replicate and two misfits share. */
  private final double[] chances;

  private double[] chancesAt = {};
  private final VisitRules rules;

  ClosedPointwise(Kernels kernels, PreparedSurvey prepared) {
    super(kernels, prepared);
    this.prepared = prepared;
    survey = prepared.survey();
    process = new ClosedProcess(prepared);
    made = new MadeVisits(survey.visits());
    chances = new double[survey.sites() * survey.visits()];
    rules = new VisitRules(survey.visits());
    for (int site = 0; site < survey.sites(); site++) {
      rules.add(visitsTo(site, survey));
    }
  }

  private void moveTo(double[] parameters) {
    if (Arrays.equals(parameters, chancesAt)) {
      return;
    }
    chancesAt = parameters.clone();
    for (int site = 0, row = 0; site < survey.sites(); site++) {
      for (int visit = 0; visit < survey.visits(); visit++, row++) {
        if (prepared.designs().usable(site, visit)) {
          chances[row] = process.value(Part.DETECTION, parameters, row);
        }
      }
    }
  }

  /** A visit that the fit left out is missed in the replicate. */
  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    moveTo(parameters);
    int visits = survey.visits();
    int[] counts = new int[survey.sites() * visits];
    for (int site = 0; site < survey.sites(); site++) {
      int animals =
          process.drawOccupied(parameters, site, rng)
              ? process.drawAnimals(parameters, site, rng)
              : 0;
      for (int visit = 0, row = site * visits; visit < visits; visit++, row++) {
        counts[row] = SurveyData.MISSING;
        if (prepared.designs().usable(site, visit)) {
          counts[row] = Math.min(Limits.COUNT, Variates.binomial(rng, animals, chances[row]));
        }
      }
    }
    if (rules.stopAtFirst()) {
      FirstDetections.stop(counts, visits);
    }
    return prepared.designs().whole().withCounts(counts);
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset data) {
    moveTo(parameters);
    SurveyData stacked = ((SurveyData) data).stacked();
    if (rules.stopAtFirst()) {
      return ofFirstDetections(parameters, stacked);
    }
    Misfit misfit =
        process.hasAbundance() ? ofCounts(parameters, stacked) : ofDetections(parameters, stacked);
    if (prepared.designs().stack() > 1) {
      testSeasons(parameters, stacked, misfit);
    }
    return misfit;
  }

  private Misfit ofFirstDetections(double[] parameters, SurveyData data) {
    int seasons = prepared.designs().stack();
    FirstDetections first = new FirstDetections(survey.visits());
    SeasonMargins between = new SeasonMargins(seasons);
    for (int site = 0; site < survey.sites(); site++) {
      int here = site;
      first.add(visitsTo(site, data), seen -> process.chanceOfAny(parameters, here, seen));
      first.passTo(between, site / seasons, site % seasons);
    }
    Misfit misfit = first.misfit();
    if (seasons > 1) {
      between.test(misfit);
    }
    return misfit;
  }

  private void testSeasons(double[] parameters, SurveyData data, Misfit misfit) {
    int seasons = prepared.designs().stack();
    SeasonMargins margins = new SeasonMargins(seasons);
    for (int site = 0; site < survey.sites(); site++) {
      if (prepared.designs().usable(site)) {
        MadeVisits visits = visitsTo(site, data);
        margins.add(
            site / seasons,
            site % seasons,
            visits.anyCount(),
            process.chanceOfAny(parameters, site, 1 - visits.allMissed()));
      }
    }
    margins.test(misfit);
  }

  private Misfit ofCounts(double[] parameters, SurveyData data) {
    CountMargins margins = new CountMargins(survey.visits());
    for (int site = 0; site < survey.sites(); site++) {
      margins.add(
          process.value(Part.OCCUPANCY, parameters, site),
          process.value(Part.ABUNDANCE, parameters, site),
          process.size(parameters),
          visitsTo(site, data));
    }
    return margins.misfit();
  }

  private Misfit ofDetections(double[] parameters, SurveyData data) {
    DetectionMargins margins = DetectionMargins.ofVisits(survey.visits(), "species");
    for (int site = 0; site < survey.sites(); site++) {
      if (site % prepared.designs().stack() == 0) {
        margins.beginSite();
      }
      margins.add(process.value(Part.OCCUPANCY, parameters, site), visitsTo(site, data));
    }
    margins.endGroup();
    return margins.misfit();
  }

  @Override
  public @Nullable String obstacle() {
    return process.hasAbundance() ? null : rules.obstacle();
  }

  private MadeVisits visitsTo(int site, SurveyData data) {
    int most = process.hasAbundance() ? Integer.MAX_VALUE : 1;
    made.clear();
    for (int visit = 0; visit < survey.visits(); visit++) {
      if (prepared.designs().usable(site, visit)
          && data.count(0, site, visit) != SurveyData.MISSING) {
        made.add(
            visit,
            Math.min(most, data.count(0, site, visit)),
            chances[site * survey.visits() + visit]);
      }
    }
    return made;
  }
}
