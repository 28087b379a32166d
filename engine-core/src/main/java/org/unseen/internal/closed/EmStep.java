package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.additive.Penalty;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteRegression;

/**
 * One step of expectation-maximisation, which never lowers the penalised likelihood. A negative
 * binomial's size then moves on the likelihood itself (Liu and Rubin 1994, Biometrika 81, 633).
 */
public final class EmStep {
  private final Kernels kernels;
  private final SiteRegression regression;
  private final LogDensity likelihood;
  private final ClosedLikelihood sites;
  private final Predictors predictors;

  private final List<WeightedRegression> parts = new ArrayList<>();
  private final boolean hasOccupancy;

  public EmStep(Kernels kernels, PreparedSurvey prepared, LogDensity likelihood) {
    this.kernels = kernels;
    this.likelihood = likelihood;
    regression = prepared.regression();
    List<SiteBlock> blocks = regression.blocks();
    sites = (ClosedLikelihood) regression.likelihoods().create(kernels, blocks);
    predictors = new Predictors(regression, blocks);
    boolean occupancy = false;
    for (Coordinates.Linear part : prepared.coordinates().parts()) {
      occupancy |= part.design().part() == Part.OCCUPANCY;
      if (part.design().size() > 0) {
        parts.add(new WeightedRegression(kernels, blocks, part.design(), part.scale()));
      }
    }
    hasOccupancy = occupancy;
  }

  /** The point after this one. */
  public double[] from(double[] point, Penalty penalty) {
    expect(point);
    double[] next = point.clone();
    for (WeightedRegression part : parts) {
      int from = part.design().first();
      int to = from + part.dimension();
      double[] start = Arrays.copyOfRange(point, from, to);
      double[] fitted = penalty.slice(from, to).maximise(part, start).point();
      System.arraycopy(fitted, 0, next, from, fitted.length);
    }
    if (regression.estimatedScalars() > 0) {
      double[] logSize = {next[next.length - 1]};
      next[next.length - 1] = Newton.maximise(new SizeAlone(next), logSize).point()[0];
    }
    return next;
  }

  /** The E-step: gives each part the responses and weights that the data lead one to expect. */
  private void expect(double[] point) {
    predictors.moveScalars(point);
    double inverseSize = regression.scalars().length == 0 ? 0 : predictors.inverse(0);
    for (SiteBlock block : regression.blocks()) {
      for (BlockedDesign design : regression.designs()) {
        design.predict(kernels, block, point, predictors.of(design.part()));
      }
      sites.value(block, predictors);
      SiteDerivatives terms = sites.score(block, predictors);
      for (WeightedRegression part : parts) {
        part.setInverseSize(inverseSize);
        fill(part.design().part(), block, terms, part.events(block), part.weights(block));
      }
    }
  }

  private void fill(
      Part part, SiteBlock block, SiteDerivatives terms, double[] events, double[] weights) {
    int n = block.length();
    // Each animal multiplies the chance of a miss once, so this score is the expected number.
    double[] animals = terms.score(Part.DETECTION);
    if (part == Part.DETECTION) {
      System.arraycopy(block.counts(), 0, events, 0, block.cells());
      for (int at = 0; at < block.cells(); at += n) {
        System.arraycopy(animals, 0, weights, at, n);
      }
      return;
    }
    System.arraycopy(part == Part.OCCUPANCY ? terms.present() : animals, 0, events, 0, n);
    if (part == Part.ABUNDANCE && hasOccupancy) {
      System.arraycopy(terms.present(), 0, weights, 0, n);
    } else {
      Arrays.fill(weights, 1);
    }
  }

  /** The likelihood as a function of the log of the size. */
  private final class SizeAlone implements LogDensity {
    private final double[] whole;
    private final double[] slopes;

    SizeAlone(double[] point) {
      whole = point.clone();
      slopes = new double[point.length];
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double value(double[] logSize) {
      whole[whole.length - 1] = logSize[0];
      return likelihood.value(whole);
    }

    @Override
    public double value(double[] logSize, double[] gradient) {
      whole[whole.length - 1] = logSize[0];
      double value = likelihood.value(whole, slopes);
      gradient[0] = slopes[whole.length - 1];
      return value;
    }
  }
}
