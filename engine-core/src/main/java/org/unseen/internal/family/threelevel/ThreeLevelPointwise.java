package org.unseen.internal.family.threelevel;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.DetectionMargins;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.seasons.NestedPointwise;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * Replicates of a three-level survey, and how far data lie from the model. Each level is an
 * occupancy model of its own: of a sample over its replicates, and of a site over its samples.
 */
final class ThreeLevelPointwise extends NestedPointwise {
  private static final String ADVICE =
      "Samples agree or differ more than the model allows. Look for a covariate of availability.";

  private final int samples;

  ThreeLevelPointwise(Kernels kernels, PreparedSurvey prepared) {
    super(kernels, prepared);
    samples = survey.seasons().count();
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    double[] occupancy = at(Part.OCCUPANCY, parameters);
    double[] availability = at(Part.AVAILABILITY, parameters);
    double[] detection = at(Part.DETECTION, parameters);
    int[] counts = new int[detection.length];
    for (int site = 0; site < occupancy.length; site++) {
      boolean present = rng.uniform() < occupancy[site];
      for (int unit = site * samples; unit < (site + 1) * samples; unit++) {
        detect(unit, present && rng.uniform() < availability[unit], detection, rng, counts);
      }
    }
    return survey.withCounts(counts);
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset data) {
    double[] occupancy = at(Part.OCCUPANCY, parameters);
    double[] availability = at(Part.AVAILABILITY, parameters);
    double[] detection = at(Part.DETECTION, parameters);
    int[] counts = ((SurveyData) data).counts();
    DetectionMargins ofSamples =
        DetectionMargins.ofVisits(survey.shape().visitsPerSeason(), "sample");
    DetectionMargins ofSites = DetectionMargins.ofVisits(samples, "site");
    MadeVisits taken = new MadeVisits(samples);
    for (int site = 0; site < occupancy.length; site++) {
      taken.clear();
      ofSamples.beginSite();
      // Each sample is judged given the site's earlier ones.
      double present = occupancy[site];
      for (int sample = 0, unit = site * samples; sample < samples; sample++, unit++) {
        if (gather(unit, counts, detection)) {
          double positive = ofSamples.add(present * availability[unit], made);
          present =
              made.anyCount()
                  ? 1
                  : (present - positive) / Math.max(Double.MIN_NORMAL, 1 - positive);
          taken.add(sample, made.anyCount() ? 1 : 0, availability[unit] * (1 - made.allMissed()));
        }
      }
      ofSites.add(occupancy[site], taken);
    }
    ofSamples.endGroup();
    ofSites.endGroup();
    Misfit misfit = ofSamples.misfit();
    Misfit upper = ofSites.misfit();
    misfit.include(upper);
    for (Aspect aspect : upper.aspects()) {
      misfit.test(
          new Aspect(
              "sample_" + aspect.name(), aspect.title() + ", with each sample as a visit", ADVICE),
          upper.statistic(aspect));
    }
    return misfit;
  }

  @Override
  public @Nullable String obstacle() {
    return rules.stopAtFirst()
        ? "replicates stopped at each sample's first detection"
        : super.obstacle();
  }
}
