package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLikelihood;
import org.unseen.internal.sitewise.SiteRegression;
import org.unseen.internal.sitewise.SlotScores;

/**
 * The second and third derivatives that Laplace's approximation needs, from differences of any
 * family's scores. Sites are independent given the effects, so all are probed at once, and the cost
 * follows the most effects at one site, not the number of groups. A workspace.
 */
final class EffectCurvature {
  private static final double FIRST_STEP = 1e-4;

  /** In conditional standard deviations. */
  private static final double SECOND_STEP = 5e-3;

  private final Kernels kernels;
  private final SiteRegression regression;
  private final List<BlockedGroups> groups;
  private final SiteLikelihood likelihood;
  private final List<SiteEffects> blocks;
  private final EffectPattern pattern;
  private final List<int[][]> entries;
  private final Predictors centre;
  private final Predictors moved;
  private final Predictors sums;
  private final double[] direction;
  private final double[] local;

  /** The columns of each site's Cholesky factor, as local vectors. */
  private final double[][] roots;

  EffectCurvature(Kernels kernels, SiteRegression regression) {
    this.kernels = kernels;
    this.regression = regression;
    groups = regression.groups();
    likelihood = regression.likelihoods().create(kernels, regression.blocks());
    blocks = regression.blocks().stream().map(block -> new SiteEffects(block, groups)).toList();
    int effects = regression.length() - groups.get(0).places().first();
    LongStream.Builder pairs = LongStream.builder();
    int depth = 0;
    int room = 0;
    for (SiteEffects sites : blocks) {
      LongStream.Builder own = LongStream.builder();
      sites.addPairs(effects, own);
      distinct(own).forEach(pairs);
      depth = Math.max(depth, sites.depth);
      room = Math.max(room, sites.members.length);
    }
    pattern = new EffectPattern(effects, distinct(pairs).toArray());
    entries = blocks.stream().map(sites -> sites.entries(pattern)).toList();
    centre = new Predictors(regression, regression.blocks());
    moved = new Predictors(regression, regression.blocks());
    sums = new Predictors(regression, regression.blocks());
    direction = new double[room];
    local = new double[room];
    roots = new double[depth][room];
  }

  private static LongStream distinct(LongStream.Builder values) {
    long[] sorted = values.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i]);
  }

  EffectPattern pattern() {
    return pattern;
  }

  /** Fills in W: minus the log-likelihood's second derivatives by the effects. */
  void information(double[] point, double[] information) {
    Arrays.fill(information, 0);
    for (SiteEffects sites : blocks) {
      centreOn(sites.block, point);
      int length = sites.block.length();
      for (int k = 0; k < sites.depth; k++) {
        Arrays.fill(direction, 0);
        Arrays.fill(direction, k * length, (k + 1) * length, 1);
        Arrays.fill(local, 0);
        addLocalScores(sites, probe(sites, direction, FIRST_STEP), -0.5 / FIRST_STEP);
        addLocalScores(sites, probe(sites, direction, -FIRST_STEP), 0.5 / FIRST_STEP);
        int[] places = entries.get(sites.block.index())[k];
        for (int at = 0; at < places.length; at++) {
          if (places[at] >= 0) {
            information[places[at]] += local[at];
          }
        }
      }
    }
  }

  /**
   * Fills in the gradient of -trace(C W) / 2 with C held still, where C = S inverse S. With C = R
   * R' at a site, that is half the sum of the scores' second differences along the columns of R.
   */
  void traceGradient(double[] point, double[] inverse, double[] scales, double[] gradient) {
    Arrays.fill(gradient, 0);
    double weight = 0.5 / (SECOND_STEP * SECOND_STEP);
    for (SiteEffects sites : blocks) {
      SiteBlock block = sites.block;
      centreOn(block, point);
      findRoots(sites, inverse, scales);
      for (BlockedDesign design : regression.designs()) {
        Arrays.fill(sums.of(design.part()), 0);
      }
      addScores(block, probe(sites, roots[0], 0), -2 * sites.depth * weight, gradient);
      for (int k = 0; k < sites.depth; k++) {
        addScores(block, probe(sites, roots[k], SECOND_STEP), weight, gradient);
        addScores(block, probe(sites, roots[k], -SECOND_STEP), weight, gradient);
      }
      for (BlockedDesign design : regression.designs()) {
        double[][] columns = design.columns(block);
        for (int j = 0; j < columns.length; j++) {
          gradient[design.first() + j] +=
              kernels.vectors().dot(columns[j], sums.of(design.part()), block.slots(design.part()));
        }
      }
      for (BlockedGroups group : groups) {
        group.addScores(block, sums.of(group.part()), gradient);
      }
    }
  }

  private void findRoots(SiteEffects sites, double[] inverse, double[] scales) {
    int length = sites.block.length();
    int[][] places = entries.get(sites.block.index());
    for (int column = 0; column < sites.depth; column++) {
      double[] root = roots[column];
      Arrays.fill(root, 0);
      for (int k = column; k < sites.depth; k++) {
        for (int lane = 0; lane < length; lane++) {
          int diagonal = column * length + lane;
          int at = k * length + lane;
          if (places[k][diagonal] >= 0) {
            double rest = inverse[places[k][diagonal]];
            for (int earlier = 0; earlier < column; earlier++) {
              rest -= roots[earlier][at] * roots[earlier][diagonal];
            }
            root[at] = k == column ? Math.sqrt(rest) : rest / root[diagonal];
          }
        }
      }
    }
    for (int column = 0; column < sites.depth; column++) {
      for (int at = column * length; at < sites.members.length; at++) {
        roots[column][at] *= sites.members[at] < 0 ? 0 : scales[sites.members[at]];
      }
    }
  }

  private void centreOn(SiteBlock block, double[] point) {
    moved.moveScalars(point);
    for (BlockedDesign design : regression.designs()) {
      design.predict(kernels, block, point, centre.of(design.part()));
    }
    for (BlockedGroups group : groups) {
      group.addEffects(block, point, centre.of(group.part()));
    }
  }

  /** The scores with each site's effects moved a step along a local vector. */
  private SlotScores probe(SiteEffects sites, double[] along, double step) {
    SiteBlock block = sites.block;
    for (BlockedDesign design : regression.designs()) {
      System.arraycopy(
          centre.of(design.part()), 0, moved.of(design.part()), 0, block.slots(design.part()));
    }
    for (int g = 0; g < groups.size(); g++) {
      double[] linear = moved.of(groups.get(g).part());
      int[] slots = groups.get(g).slots()[block.index()];
      int[] places = sites.locals[g];
      for (int i = 0; i < slots.length; i++) {
        linear[slots[i]] += step * along[places[i]];
      }
    }
    likelihood.value(block, moved);
    return likelihood.score(block, moved);
  }

  private void addLocalScores(SiteEffects sites, SlotScores scores, double weight) {
    for (int g = 0; g < groups.size(); g++) {
      double[] own = scores.ofSlots(groups.get(g).part());
      int[] slots = groups.get(g).slots()[sites.block.index()];
      int[] places = sites.locals[g];
      for (int i = 0; i < slots.length; i++) {
        local[places[i]] += weight * own[slots[i]];
      }
    }
  }

  private void addScores(SiteBlock block, SlotScores scores, double weight, double[] gradient) {
    for (BlockedDesign design : regression.designs()) {
      Part part = design.part();
      kernels.vectors().axpy(weight, scores.ofSlots(part), sums.of(part), block.slots(part));
    }
    for (int k = 0; k < regression.estimatedScalars(); k++) {
      gradient[regression.coefficients() + k] +=
          weight * kernels.vectors().sum(scores.ofScalar(k), block.size());
    }
  }
}
