package org.unseen.internal.family.richness;

import java.util.List;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.math.Portable;
import org.unseen.internal.prior.CubeRootScale;
import org.unseen.internal.prior.Prior;

/**
 * Everything that defines the posterior of a beta richness model.
 *
 * @param data the species seen
 * @param bound the length of the padded list
 * @param inclusion the prior of the inclusion probability
 * @param shapes the priors of the four shapes, in the order of {@link #SHAPES}
 */
record RichnessSpec(RichnessData data, Bound bound, Prior inclusion, List<Prior> shapes) {
  static final List<String> SHAPES = List.of("alpha_psi", "beta_psi", "alpha_p", "beta_p");

  // Positions among the shapes.
  static final int ALPHA_PSI = 0;
  static final int BETA_PSI = 1;
  static final int ALPHA_P = 2;
  static final int BETA_P = 3;

  // Positions in a draw, which ends with every seen species' psi and then every p.
  static final int TOTAL = 0;
  static final int INCLUSION = 1;
  static final int FIRST_SHAPE = 2;
  static final int FIRST_PSI = 6;

  /** The position in a draw of the first species' p. */
  int firstP() {
    return FIRST_PSI + data.seen();
  }

  /** The log prior of a point on the {@link CubeRootScale}, whose roots and shapes it fills in. */
  double logPrior(double[] point, double[] roots, double[] values) {
    double logPrior = 0;
    double jacobian = 1;
    for (int i = 0; i < values.length; i++) {
      roots[i] = CubeRootScale.root(point[i]);
      values[i] = roots[i] * roots[i] * roots[i];
      if (!inRange(values[i])) {
        return Double.NEGATIVE_INFINITY;
      }
      jacobian *= CubeRootScale.slope(point[i], roots[i]);
      logPrior += shapes.get(i).logKernel(values[i]);
    }
    return logPrior + Portable.log(jacobian);
  }

  /** Whether a shape can be computed with. Both samplers stay within these limits. */
  static boolean inRange(double shape) {
    return shape > 1e-40 && shape < 1e9;
  }
}
