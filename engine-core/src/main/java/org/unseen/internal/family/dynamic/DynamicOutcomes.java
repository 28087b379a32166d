package org.unseen.internal.family.dynamic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.seasons.SeasonOutcomes;
import org.unseen.internal.seasons.SurfaceRows;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** Each season's occupied sites and mean occupancy, over the sites that have a usable visit. */
final class DynamicOutcomes extends SeasonOutcomes {
  private final Kernels kernels;
  private final SurveyLikelihood likelihood;
  private final SiteBlock[] blocks;
  private final SurfaceRows initial;
  private final SurfaceRows[] gains;
  private final SurfaceRows[] losses;
  private final double[] occupancy;
  private final double[] carried;
  private final double[] slice = new double[SiteLayout.LONGEST];

  DynamicOutcomes(Kernels kernels, PreparedSurvey prepared, SurveyLikelihood likelihood) {
    super(
        prepared.coordinates(),
        prepared.survey().seasons().count(),
        prepared.survey().seasons().count() - 1);
    this.kernels = kernels;
    this.likelihood = likelihood;
    blocks = prepared.regression().blocks().toArray(new SiteBlock[0]);
    int[] sites =
        IntStream.range(0, prepared.survey().sites()).filter(prepared.designs()::usable).toArray();
    initial = new SurfaceRows(kernels, prepared.coordinates().surface(Part.OCCUPANCY), sites);
    gains = steps(prepared, Part.COLONISATION, sites);
    losses = steps(prepared, Part.EXTINCTION, sites);
    occupancy = new double[sites.length];
    carried = new double[sites.length];
  }

  /** One for each step, or just one if they are all the same. */
  private SurfaceRows[] steps(PreparedSurvey prepared, Part part, int[] sites) {
    int seasons = prepared.survey().seasons().count();
    SurfaceRows[] steps =
        new SurfaceRows[DynamicFamily.steady(prepared.designs()).contains(part) ? 1 : seasons - 1];
    Arrays.setAll(
        steps,
        t ->
            new SurfaceRows(
                kernels,
                prepared.coordinates().surface(part),
                Arrays.stream(sites).map(site -> site * seasons + t).toArray()));
    return steps;
  }

  /** The next occupancy is gain + occupancy (1 - loss - gain). */
  @Override
  protected void expect(double[] parameters, double[] bySeason) {
    VectorKernels vectors = kernels.vectors();
    int n = occupancy.length;
    System.arraycopy(initial.at(parameters), 0, occupancy, 0, n);
    bySeason[0] = vectors.sum(occupancy, n) / n;
    double[] gain = occupancy;
    double[] loss = occupancy;
    for (int t = 0; t < bySeason.length - 1; t++) {
      gain = t < gains.length ? gains[t].at(parameters) : gain;
      loss = t < losses.length ? losses[t].at(parameters) : loss;
      if (t < Math.max(gains.length, losses.length)) {
        vectors.add(gain, loss, carried, n);
        vectors.affine(-1, carried, 1, carried, n);
      }
      vectors.multiply(occupancy, carried, occupancy, n);
      vectors.add(occupancy, gain, occupancy, n);
      bySeason[t + 1] = vectors.sum(occupancy, n) / n;
    }
  }

  @Override
  protected void drawTotals(double[] point, double[] parameters, Rng rng, double[] bySeason) {
    likelihood.drawStates(rng);
    for (SiteBlock block : blocks) {
      double[] states = likelihood.states(block)[0];
      for (int t = 0; t < bySeason.length; t++) {
        System.arraycopy(states, t * block.length(), slice, 0, block.size());
        bySeason[t] += kernels.vectors().sum(slice, block.size());
      }
    }
  }

  /** The sums are kept by block, as blocks may run side by side. */
  @Override
  protected void addMoments(
      double[] point, double[] parameters, double[] totalMeans, double[] variances) {
    int seasons = blocks[0].seasons();
    double[][] sums = new double[blocks.length][seasons];
    double[][] spreads = new double[blocks.length][seasons];
    likelihood.sum(
        point,
        (sites, block, at) -> {
          sites.score(block, at);
          double[] presence = ((DynamicLikelihood) sites).presence();
          for (int t = 0; t < seasons; t++) {
            for (int i = t * block.length(); i < t * block.length() + block.size(); i++) {
              sums[block.index()][t] += presence[i];
              spreads[block.index()][t] += Math.max(0, presence[i] * (1 - presence[i]));
            }
          }
          return 0;
        });
    for (int b = 0; b < blocks.length; b++) {
      for (int t = 0; t < seasons; t++) {
        totalMeans[t] += sums[b][t];
        variances[t] += spreads[b][t];
      }
    }
  }
}
