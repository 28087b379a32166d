package org.unseen.internal.family.occupancy;

import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.seasons.SeasonOutcomes;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Outcomes;

/** The occupied sites of an {@link OccupancyTally}, in each of its seasons. A workspace. */
final class TallyTotals {
  private final OccupancyTally tally;
  private final TallyLikelihood likelihood;
  private final double[] seen;

  private TallyTotals(OccupancyTally tally, TallyLikelihood likelihood) {
    this.tally = tally;
    this.likelihood = likelihood;
    seen = new double[tally.seen.length];
    for (int season = 0; season < seen.length; season++) {
      for (int sites : tally.seen[season]) {
        seen[season] += sites;
      }
    }
  }

  static Outcomes of(OccupancyTally tally, TallyLikelihood likelihood) {
    TallyTotals totals = new TallyTotals(tally, likelihood);
    return tally.units.length == 1 ? totals.new OneSeason() : totals.new Stacked();
  }

  private void addDraws(double[] point, Rng rng, double[] totals, int at) {
    double[] present = likelihood.present(point);
    System.arraycopy(seen, 0, totals, at, seen.length);
    for (int term = 0; term < present.length; term++) {
      OccupancyTally.Blank blank = tally.blanks.get(term);
      totals[at + blank.season] += Variates.binomial(rng, blank.copies, present[term]);
    }
  }

  private void findMoments(double[] point, double[] means, double[] variances) {
    double[] present = likelihood.present(point);
    System.arraycopy(seen, 0, means, 0, seen.length);
    for (int term = 0; term < present.length; term++) {
      OccupancyTally.Blank blank = tally.blanks.get(term);
      means[blank.season] += blank.copies * present[term];
      variances[blank.season] += blank.copies * present[term] * (1 - present[term]);
    }
  }

  private final class OneSeason implements Outcomes {
    @Override
    public void draw(double[] point, Rng rng, double[] row) {
      addDraws(point, rng, row, likelihood.dimension());
    }

    @Override
    public double mean(int outcome, double[] point) {
      double[] mean = new double[1];
      findMoments(point, mean, new double[1]);
      return mean[0];
    }

    @Override
    public double variance(int outcome, double[] point) {
      double[] variance = new double[1];
      findMoments(point, new double[1], variance);
      return variance[0];
    }
  }

  private final class Stacked extends SeasonOutcomes {
    private final Coordinates.Linear occupancy = tally.prepared.coordinates().part(Part.OCCUPANCY);
    private final double[] chances = new double[tally.siteRows.count()];

    Stacked() {
      super(tally.prepared.coordinates(), tally.units.length, tally.prepared.designs().steps());
    }

    @Override
    protected void expect(double[] parameters, double[] bySeason) {
      for (int row = 0; row < chances.length; row++) {
        chances[row] = occupancy.natural(parameters, tally.siteRows.examples()[row]);
      }
      for (int season = 0; season < bySeason.length; season++) {
        bySeason[season] = 0;
        for (int row = 0; row < chances.length; row++) {
          bySeason[season] += tally.seen[season][row] * chances[row];
        }
      }
      for (int term = 0; term < tally.blanks.size(); term++) {
        OccupancyTally.Blank blank = tally.blanks.get(term);
        bySeason[blank.season] += blank.copies * chances[blank.row];
      }
      for (int season = 0; season < bySeason.length; season++) {
        bySeason[season] /= tally.units[season].length;
      }
    }

    @Override
    protected void drawTotals(double[] point, double[] parameters, Rng rng, double[] bySeason) {
      addDraws(point, rng, bySeason, 0);
    }

    @Override
    protected void addMoments(
        double[] point, double[] parameters, double[] totalMeans, double[] variances) {
      findMoments(point, totalMeans, variances);
    }
  }
}
