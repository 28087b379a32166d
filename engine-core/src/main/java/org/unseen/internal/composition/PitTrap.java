package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.random.Rng;

/**
 * Resamples data under a fitted null model (Warton, Thibaut and Wang 2017). All the quantile
 * residuals of a site move together, which keeps the correlations among species, and become
 * abundances again through the fitted distributions where they arrive. Safe to share among threads.
 */
final class PitTrap {
  private final Setting setting;
  private final CommunityFit nullFit;
  private final SiteDraws draws;
  private final List<Margin> margins = new ArrayList<>();

  PitTrap(Setting setting, CommunityFit fit, SiteDraws draws) {
    this.setting = setting;
    this.draws = draws;
    nullFit = fit.copy();
    for (int species = 0; species < setting.species(); species++) {
      margins.add(setting.response().margin().apply(nullFit.species(species)));
    }
  }

  /** A new data set, whose estimates start at those of the null model. */
  CommunityFit resample(Rng rng) {
    int[] sources = new int[setting.sites()];
    draws.draw(rng, sources);
    CommunityFit resample = nullFit.copy();
    double[][] responses = new double[setting.parts()][];
    for (int species = 0; species < margins.size(); species++) {
      for (int part = 0; part < responses.length; part++) {
        responses[part] = resample.regressions(part).get(species).response();
      }
      fill(margins.get(species), sources, rng, responses);
    }
    return resample;
  }

  private static void fill(Margin margin, int[] sources, Rng rng, double[][] responses) {
    for (int site = 0; site < sources.length; site++) {
      if (margin.fit.agrees(sources[site], site)) {
        // There and back through one distribution is no change at all.
        for (int part = 0; part < responses.length; part++) {
          responses[part][site] = margin.fit.response(part, sources[site]);
        }
      } else {
        margin.transfer(sources[site], site, rng, responses);
      }
    }
  }
}
