package org.unseen.internal.sampler;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.sampler.Points.COUNT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.BatchVariates;
import org.unseen.internal.random.Rng;

/**
 * The independence sampler's proposal: a mixture of t distributions fitted to the posterior, and
 * one wide t with very heavy tails that keeps importance weights bounded (Hesterberg 1995,
 * Technometrics 37, 185). Immutable, and shared by all chains.
 */
final class Proposal {
  /** A posterior that one component fits is nearly normal; one that needs more has long tails. */
  private static final int LONE_FREEDOM = 30;

  private static final int MIXED_FREEDOM = 24;

  /** A component that is added where the others failed has the longest. */
  private static final int GROWN_FREEDOM = 8;

  private static final double LARGEST_EMPHASIS = 30;

  private static final int GUARD_FREEDOM = 4;
  private static final double GUARD_VARIANCE = 1.5;
  private static final double FIRST_GUARD_SHARE = 0.2;
  private static final double GUARD_SHARE = 0.05;

  /** What each component gets beyond its claim, so that the tails stay served. */
  private static final double SPARE_SHARE = 0.01;

  private static final double LEAST_FIRST_SHARE = 0.1;

  /** The components' centres are measured from here. */
  private final double[] origin;

  /** The fitted components, then the guard. */
  private final StudentT[] components;

  private final double[] shares;

  /** Densities are multiples of the exponential of this, which a refit leaves as it is. */
  private final double logUnit;

  /** Each component's density at its centre, times its share. */
  private final double[] heights;

  /** A first proposal has NaN for its unit, and takes its guard's height. */
  private Proposal(
      double[] origin,
      double logUnit,
      List<StudentT> body,
      double[] weights,
      double[] mean,
      double[] covariance,
      double guardShare) {
    this.origin = origin;
    int count = body.size();
    double[] wide = covariance.clone();
    for (int i = 0; i < wide.length; i++) {
      wide[i] *= GUARD_VARIANCE;
    }
    components = body.toArray(new StudentT[count + 1]);
    components[count] = new StudentT(new Ellipsoid(mean, wide), GUARD_FREEDOM);
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += weights[k];
    }
    this.logUnit = Double.isNaN(logUnit) ? components[count].logPeak() : logUnit;
    shares = new double[count + 1];
    heights = new double[count + 1];
    for (int k = 0; k <= count; k++) {
      shares[k] = k == count ? guardShare : (1 - guardShare) * weights[k] / total;
      heights[k] = shares[k] * Portable.exp(components[k].logPeak() - this.logUnit);
    }
  }

  /** A first proposal around a normal approximation, which leans on its guard to explore. */
  static Proposal around(double[] mean, double[] covariance) {
    double[] zero = new double[mean.length];
    List<StudentT> body = List.of(new StudentT(new Ellipsoid(zero, covariance), LONE_FREEDOM));
    return new Proposal(
        mean, Double.NaN, body, new double[] {1}, zero, covariance, FIRST_GUARD_SHARE);
  }

  /** The same around each of several lumps, with a fair share even for the least. */
  static Proposal around(List<Ridges.Lump> lumps) {
    double[] origin = lumps.get(0).centre();
    if (lumps.size() == 1) {
      return around(origin, lumps.get(0).covariance());
    }
    int size = origin.length;
    List<StudentT> body = new ArrayList<>();
    double[] weights = new double[lumps.size()];
    double[] mean = new double[size];
    double[] covariance = new double[size * size];
    double total = 0;
    for (Ridges.Lump lump : lumps) {
      total += lump.mass();
    }
    for (int k = 0; k < weights.length; k++) {
      double[] centre = lumps.get(k).centre().clone();
      double[] spread = lumps.get(k).covariance();
      double share = lumps.get(k).mass() / total;
      for (int i = 0; i < size; i++) {
        centre[i] -= origin[i];
        mean[i] += share * centre[i];
      }
      for (int i = 0; i < covariance.length; i++) {
        covariance[i] += share * (spread[i] + centre[i / size] * centre[i % size]);
      }
      body.add(new StudentT(new Ellipsoid(centre, spread), MIXED_FREEDOM));
      weights[k] = Math.max(LEAST_FIRST_SHARE, share);
    }
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] -= mean[i / size] * mean[i % size];
    }
    return new Proposal(origin, Double.NaN, body, weights, mean, covariance, FIRST_GUARD_SHARE);
  }

  double[] origin() {
    return origin;
  }

  /** The number of fitted components, which is also the index of the guard. */
  int size() {
    return components.length - 1;
  }

  /** Fills a batch with draws, of which each component makes its share to within one. */
  void draw(Rng rng, Points out, Scratch scratch) {
    int[] starts = new int[components.length + 1];
    double reached = rng.uniform();
    for (int k = 0; k < size(); k++) {
      reached += shares[k] * COUNT;
      starts[k + 1] = (int) reached;
    }
    starts[components.length] = COUNT;
    draw(rng, starts, out, scratch);
  }

  /**
   * Fills half a batch with draws, and half with their images in their components' centres.
   *
   * @param order gets the lanes of the first half, in an order in which they are independent
   * @param starts scratch, with a place more than there are components and a guard
   */
  void drawPairs(Rng rng, Points out, int[] order, int[] starts, Scratch scratch) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < HALF; i++) {
      order[i] = pick(rng.uniform());
      starts[order[i]]++;
    }
    for (int k = 1; k < starts.length; k++) {
      starts[k] += starts[k - 1];
    }
    for (int i = 0; i < HALF; i++) {
      order[i] = --starts[order[i]];
    }
    draw(rng, starts, out, scratch);
    for (int k = 0; k < components.length; k++) {
      components[k].shape().mirror(out, starts[k], starts[k + 1]);
    }
  }

  /** Each component fills the lanes from its start to the next. */
  private void draw(Rng rng, int[] starts, Points out, Scratch scratch) {
    int count = starts[components.length];
    double[] stretches = scratch.first();
    BatchVariates.normals(rng, stretches, count);
    for (int k = 0; k < components.length; k++) {
      components[k].toStretches(rng, stretches, starts[k], starts[k + 1]);
    }
    for (double[] column : out.shifts()) {
      BatchVariates.normals(rng, column, count);
      scratch.vectors().multiply(column, stretches, column, count);
    }
    for (int k = 0; k < components.length; k++) {
      components[k].shape().fromStandard(out, starts[k], starts[k + 1]);
    }
  }

  /** One draw, as a new array. */
  double[] draw(Rng rng) {
    double[] point = new double[origin.length];
    components[pick(rng.uniform())].draw(rng, point);
    Arrays.setAll(point, i -> point[i] + origin[i]);
    return point;
  }

  private int pick(double uniform) {
    int picked = 0;
    double left = uniform;
    for (int k = 0; k < shares.length - 1; k++) {
      left -= shares[k];
      picked += PairWalk.isBelow(0, left);
    }
    return picked;
  }

  /** The density, in this proposal's unit. It is never 0. */
  void density(Points points, double[] out, Scratch scratch) {
    Arrays.fill(out, Double.MIN_NORMAL);
    addDensity(points, out, scratch);
  }

  void addDensity(Points points, double[] out, Scratch scratch) {
    for (int k = 0; k < components.length; k++) {
      components[k].addDensity(points, heights[k], out, scratch);
    }
  }

  /** This proposal with one more component, at a point that it serves badly. */
  Proposal grownAt(double[] point, BatchCovariance posterior) {
    List<StudentT> body = new ArrayList<>(Arrays.asList(components).subList(0, size()));
    double[] centre = posterior.mean();
    for (int i = 0; i < centre.length; i++) {
      centre[i] = (centre[i] + point[i] - origin[i]) / 2;
    }
    body.add(new StudentT(new Ellipsoid(centre, posterior.covariance()), GROWN_FREEDOM));
    double[] weights = shares.clone();
    weights[size()] = 0.2;
    return new Proposal(
        origin, logUnit, body, weights, posterior.mean(), posterior.covariance(), GUARD_SHARE);
  }

  /**
   * One EM step toward a weighted sample (Cappé et al. 2008, Statistics and Computing 18, 447). A
   * component that few points support stays near where it was.
   */
  Proposal refitted(PilotSample sample, BatchCovariance posterior, Scratch scratch) {
    BatchCovariance[] clouds =
        size() == 1 ? new BatchCovariance[] {posterior} : shareOut(sample, scratch);
    List<StudentT> body = new ArrayList<>();
    double[] weights = new double[size()];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = clouds[k].total() + SPARE_SHARE;
      double support = clouds[k].total() * sample.effectiveSize();
      body.add(support > 1 ? moved(components[k], clouds[k], support) : components[k]);
    }
    return new Proposal(
        origin, logUnit, body, weights, posterior.mean(), posterior.covariance(), GUARD_SHARE);
  }

  /** The part of the sample that each fitted component claims. */
  private BatchCovariance[] shareOut(PilotSample sample, Scratch scratch) {
    VectorKernels vectors = scratch.vectors();
    BatchCovariance[] clouds = new BatchCovariance[size()];
    for (int k = 0; k < clouds.length; k++) {
      clouds[k] = new BatchCovariance(origin.length);
    }
    double[][] claims = new double[size()][COUNT];
    double[] density = new double[COUNT];
    double[] weights = new double[COUNT];
    for (PilotSample.Batch batch : sample.batches()) {
      Arrays.fill(weights, Double.MIN_NORMAL);
      for (int k = 0; k < clouds.length; k++) {
        Arrays.fill(claims[k], 0);
        components[k].addDensity(batch.points(), heights[k], claims[k], scratch);
        vectors.add(weights, claims[k], weights, COUNT);
      }
      System.arraycopy(weights, 0, density, 0, COUNT);
      components[size()].addDensity(batch.points(), heights[size()], density, scratch);
      // A mixture leans toward the points that it underrates, as a chain would stick at those.
      double[] ratios = scratch.first();
      sample.ratios(batch, density, ratios);
      BatchLoops.cap(ratios, LARGEST_EMPHASIS, ratios);
      sample.temper(batch, density);
      BatchLoops.timesRoots(density, ratios);
      vectors.divide(density, weights, weights, COUNT);
      for (int k = 0; k < clouds.length; k++) {
        vectors.multiply(claims[k], weights, claims[k], COUNT);
        clouds[k].add(batch.points(), claims[k], scratch);
      }
    }
    return clouds;
  }

  private StudentT moved(StudentT old, BatchCovariance cloud, double support) {
    double[] spread = cloud.covariance();
    double share = support / (support + 2.0 * origin.length);
    for (int i = 0; i < spread.length; i++) {
      spread[i] = share * spread[i] + (1 - share) * old.shape().spread()[i];
    }
    return new StudentT(new Ellipsoid(cloud.mean(), spread), old.freedom());
  }
}
