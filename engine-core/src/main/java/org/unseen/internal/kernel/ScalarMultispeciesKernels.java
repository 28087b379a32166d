package org.unseen.internal.kernel;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** {@link MultispeciesKernels} as plain loops. */
final class ScalarMultispeciesKernels implements MultispeciesKernels {
  static final MultispeciesKernels INSTANCE = new ScalarMultispeciesKernels();

  private ScalarMultispeciesKernels() {}

  @Override
  public void timesOdds(double[] odds, double[] outcomes, double[] hits, double[] totals, int n) {
    for (int i = 0; i < n; i++) {
      hits[i] *= outcomes[i] > 0 ? odds[i] : 1;
      totals[i] *= Math.fma(Math.abs(outcomes[i]), odds[i], 1);
    }
  }

  @Override
  public boolean sumOutOdds(double[] odds, double[] blank, double[] hits, double[] totals, int n) {
    boolean accurate = true;
    for (int i = 0; i < n; i++) {
      hits[i] =
          Math.fma(odds[i], hits[i], blank[i] * totals[i])
              / Math.fma(odds[i], totals[i], totals[i]);
      accurate &= hits[i] >= FLOOR;
    }
    return accurate;
  }

  @Override
  public void lesserChances(double[] linear, double[] lesser, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      lesser[i] = Special.normalCdf(-Math.abs(linear[i]));
    }
  }

  @Override
  public void timesChances(
      double[] linear, double[] lesser, double[] outcomes, double[] products, int n) {
    for (int i = 0; i < n; i++) {
      double chance = outcomes[i] * linear[i] < 0 ? lesser[i] : 1 - lesser[i];
      products[i] *= outcomes[i] == 0 ? 1 : chance;
    }
  }

  @Override
  public boolean sumOutPresence(
      double[] linear, double[] lesser, double[] blank, double[] products, int n) {
    boolean accurate = true;
    for (int i = 0; i < n; i++) {
      double present = linear[i] < 0 ? lesser[i] : 1 - lesser[i];
      double absent = linear[i] < 0 ? 1 - lesser[i] : lesser[i];
      products[i] = Math.fma(present, products[i], absent * blank[i]);
      accurate &= products[i] >= FLOOR;
    }
    return accurate;
  }

  @Override
  public void outcomeTerms(
      Link link, double[] linear, double[] outcomes, double[] logs, double[] scores, int n) {
    // For the logit, log F(x) = -softplus(-x).
    double sign = link == Link.LOGIT ? -1 : 1;
    for (int i = 0; i < n; i++) {
      linear[i] *= outcomes[i] < 0 ? -sign : sign;
    }
    if (link == Link.LOGIT) {
      ScalarVectorKernels.INSTANCE.softplus(linear, logs, scores, n);
    } else {
      ScalarVectorKernels.INSTANCE.logNormalCdf(linear, logs, scores, n);
    }
    for (int i = 0; i < n; i++) {
      logs[i] *= Math.abs(outcomes[i]) * sign;
      scores[i] *= outcomes[i];
    }
  }

  @Override
  public void bothChances(double[] logOdds, double[] failures, int n) {
    for (int i = 0; i < n; i++) {
      double size = Math.abs(logOdds[i]);
      double odds = size > CERTAIN ? 0 : Portable.exp(-size);
      double greater = 1 / (odds + 1);
      double lesser = odds * greater;
      failures[i] = logOdds[i] < 0 ? greater : lesser;
      logOdds[i] = logOdds[i] < 0 ? lesser : greater;
    }
  }

  @Override
  public void matrixProduct(double[][] left, double[][] right, double[][] out, int inner, int n) {
    for (int r = 0; r < left.length; r++) {
      Arrays.fill(out[r], 0, n, 0);
      for (int c = 0; c < inner; c++) {
        ScalarVectorKernels.INSTANCE.axpy(left[r][c], right[c], out[r], n);
      }
    }
  }

  @Override
  public void takeRoots(double[] values, double[] reciprocals, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = Math.sqrt(values[i]);
      reciprocals[i] = 1 / values[i];
    }
  }

  @Override
  public void blankChances(
      double[] occupancyOdds, double[] detectionOdds, int visits, double[] out, int n) {
    int first = Integer.highestOneBit(visits) >>> 1;
    for (int i = 0; i < n; i++) {
      double base = detectionOdds[i] + 1;
      double power = base;
      for (int bit = first; bit != 0; bit >>>= 1) {
        power *= power;
        if ((visits & bit) != 0) {
          power *= base;
        }
      }
      out[i] = (occupancyOdds[i] + power) / Math.fma(occupancyOdds[i], power, power);
    }
  }

  @Override
  public void addSquare(
      double weight, double[] x, double b, double[] y, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double sum = Math.fma(y[i], b, x[i] + c);
      out[i] = Math.fma(sum * sum, weight, out[i]);
    }
  }
}
