package org.unseen.internal.marked;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.RowPredictor;
import org.unseen.internal.model.Surface;

/** One part's chances at every row of its survey. A workspace for one thread. */
public final class Rates {
  /** The chance of the event, and of its opposite, both accurate when small. */
  public final double[] yes;

  public final double[] no;

  /** The log of the chance. */
  public final double[] logYes;

  public final double[] logNo;

  private final VectorKernels vectors;
  private final RowPredictor predictor;
  private final double[] scratch;
  private final double[] linear;

  public Rates(Kernels kernels, Surface surface) {
    vectors = kernels.vectors();
    predictor = RowPredictor.of(surface);
    scratch = new double[surface.coefficients().length];
    linear = new double[predictor.rows()];
    yes = new double[linear.length];
    no = new double[linear.length];
    logYes = new double[linear.length];
    logNo = new double[linear.length];
  }

  /** Works them out at a row of reported parameters. */
  public void moveTo(double[] parameters) {
    int n = linear.length;
    predictor.evaluate(parameters, scratch, vectors, linear);
    vectors.softplus(linear, logNo, yes, n);
    vectors.affine(-1, logNo, 0, logNo, n);
    vectors.affine(-1, linear, 0, linear, n);
    vectors.softplus(linear, logYes, no, n);
    vectors.affine(-1, logYes, 0, logYes, n);
  }

  public double log(int row, boolean event) {
    return event ? logYes[row] : logNo[row];
  }
}
