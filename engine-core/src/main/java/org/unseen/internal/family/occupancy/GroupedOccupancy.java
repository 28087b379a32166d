package org.unseen.internal.family.occupancy;

import java.util.Arrays;
import org.unseen.internal.family.occupancy.GroupedLayout.Strip;
import org.unseen.internal.groups.EffectShares;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Counter;
import org.unseen.internal.random.Rng;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.sitewise.Coordinates;

/**
 * The groups' shares of the logit occupancy likelihood, on odds in single precision, with one
 * logarithm for each lane of a {@link GroupedLayout}. Points that are out of range go to the
 * family's own likelihood.
 */
final class GroupedOccupancy implements EffectShares {
  private static final float LEAST_PRODUCT = 1e-30f;
  private static final float MOST_PRODUCT = 1e30f;
  private static final int SPEED = 3;

  /**
   * The odds of a detection on some visit, by panel and row, and the coefficients that gave them.
   */
  private record Detected(double[] coefficients, float[][][] any) {}

  private final Kernels kernels;
  private final GroupedLayout layout;
  private final EffectShares exact;
  private final Coordinates.Linear detection;
  private final SinglePredictor.Workspace occupancyWork;
  private final SinglePredictor.Workspace detectionWork;
  private final float[] zeros;
  private final float[] odds;
  private final float[] product;
  private final double[] logs;
  private final double[] totals;
  private final double[] expected;

  // A chain goes back and forth between its own coefficients and a proposal's, so two are kept.
  private Detected latest;
  private Detected earlier;

  GroupedOccupancy(Kernels kernels, GroupedLayout layout, EffectShares exact) {
    this.kernels = kernels;
    this.layout = layout;
    this.exact = exact;
    detection = layout.coordinates.part(Part.DETECTION);
    int lanes =
        Arrays.stream(layout.strips).mapToInt(rows -> rows[0].blank().length).max().orElse(0);
    occupancyWork = new SinglePredictor.Workspace(layout.coordinates.part(Part.OCCUPANCY), lanes);
    detectionWork = new SinglePredictor.Workspace(detection, lanes);
    zeros = new float[lanes];
    odds = new float[lanes];
    product = new float[lanes];
    logs = new double[lanes];
    totals = new double[layout.sites.length];
    expected = new double[layout.sites.length];
    latest = newDetected();
    earlier = detection.effects().isEmpty() ? newDetected() : latest;
  }

  private Detected newDetected() {
    // One more than there are, which is NaN until the odds have been found.
    double[] coefficients = new double[detection.design().size() + 1];
    Arrays.fill(coefficients, Double.NaN);
    return new Detected(
        coefficients,
        Arrays.stream(layout.strips)
            .map(rows -> new float[rows.length][rows[0].blank().length])
            .toArray(float[][][]::new));
  }

  /** Readies the odds of detection, and returns whether the point is in range. */
  private boolean moveTo(double[] joint) {
    if (!layout.occupancyBound.holds(joint) || !layout.detectionBound.holds(joint)) {
      return false;
    }
    occupancyWork.forget();
    if (!isOf(latest, joint)) {
      Detected spare = earlier;
      earlier = latest;
      latest = spare;
      if (!isOf(latest, joint)) {
        detect(joint);
      }
    }
    return true;
  }

  private boolean isOf(Detected detected, double[] joint) {
    int first = detection.design().first();
    int size = detection.design().size();
    return detected.coefficients()[size] == 0
        && Arrays.equals(detected.coefficients(), 0, size, joint, first, first + size);
  }

  private void detect(double[] joint) {
    SingleOddsKernels singles = kernels.singleOdds();
    detectionWork.forget();
    for (int panel = 0; panel < layout.strips.length; panel++) {
      for (int row = 0; row < layout.strips[panel].length; row++) {
        float[] any = latest.any()[panel][row];
        float[] from = zeros;
        for (SinglePredictor visit : layout.strips[panel][row].visits()) {
          visit.joinOdds(singles, joint, detectionWork, from, any);
          from = any;
        }
      }
    }
    if (detection.effects().isEmpty()) {
      int size = detection.design().size();
      System.arraycopy(joint, detection.design().first(), latest.coefficients(), 0, size);
      latest.coefficients()[size] = 0;
    }
  }

  @Override
  public int speed() {
    return SPEED;
  }

  @Override
  public void evaluate(double[] joint, double[] shares) {
    boolean served = moveTo(joint);
    layout.detections.fill(kernels.vectors(), joint, shares);
    for (int panel = 0; served && panel < layout.strips.length; panel++) {
      served = addPanel(panel, joint, shares);
    }
    if (!served) {
      exact.evaluate(joint, shares);
    }
  }

  private boolean addPanel(int panel, double[] joint, double[] shares) {
    SingleOddsKernels singles = kernels.singleOdds();
    Strip[] rows = layout.strips[panel];
    Arrays.fill(product, 1);
    for (int row = 0; row < rows.length; row++) {
      rows[row].occupancy().joinOdds(singles, joint, occupancyWork, zeros, odds);
      multiply(odds, latest.any()[panel][row], rows[row].blank(), rows[row].scales(), product);
    }
    int[] owners = layout.laneOwners[panel];
    int lanes = rows[0].blank().length;
    for (int lane = 0; lane < lanes; lane++) {
      if (!(product[lane] > LEAST_PRODUCT && product[lane] < MOST_PRODUCT)) {
        return false;
      }
      logs[lane] = product[lane];
    }
    kernels.vectors().log(logs, logs, lanes);
    for (int lane = 0; lane < owners.length; lane++) {
      shares[owners[lane]] += logs[lane];
    }
    return true;
  }

  /** A site's chance, less the odds of its detections. The JIT compiler vectorises this loop. */
  private static void multiply(
      float[] odds, float[] any, float[] blank, float[] scales, float[] product) {
    for (int i = 0; i < any.length; i++) {
      float visits = any[i] + 1f;
      product[i] *=
          Math.fma(blank[i], visits, odds[i]) * scales[i] / Math.fma(odds[i], visits, visits);
    }
  }

  @Override
  public void record(double[] joint, boolean evaluated, Rng rng, double[] row) {
    if (!moveTo(joint)) {
      exact.record(joint, evaluated, rng, row);
      return;
    }
    layout.coordinates.toWritten(joint, row);
    Arrays.fill(totals, 0);
    Arrays.fill(expected, 0);
    SingleOddsKernels singles = kernels.singleOdds();
    for (int panel = 0; panel < layout.strips.length; panel++) {
      for (int k = 0; k < layout.strips[panel].length; k++) {
        Strip strip = layout.strips[panel][k];
        strip.occupancy().joinOdds(singles, joint, occupancyWork, zeros, odds);
        totals[strip.season()] += drawHidden(strip, latest.any()[panel][k], rng.nextLong());
        expected[strip.season()] += singles.sumChances(odds, odds, strip.blank().length);
      }
    }
    writeOutcomes(row);
  }

  /** How many of the sites where the species was not seen are occupied. */
  private int drawHidden(Strip strip, float[] any, long key) {
    int occupied = 0;
    long state = key;
    for (int lane : strip.doubtful()) {
      double margin = Counter.uniformAt(state) * (1f + any[lane] + odds[lane]) - odds[lane];
      occupied += (int) (Double.doubleToRawLongBits(margin) >>> (Long.SIZE - 1));
      state += Counter.STEP;
    }
    return occupied;
  }

  /** In the order of {@link Census}: one season has its total alone. */
  private void writeOutcomes(double[] row) {
    int at = layout.coordinates.dimension();
    int seasons = totals.length;
    for (int t = 0; t < seasons; t++) {
      row[at + t] = layout.seen[t] + totals[t];
    }
    if (seasons > 1) {
      for (int t = 0; t < seasons; t++) {
        row[at + seasons + t] = expected[t] / layout.sites[t];
      }
      row[at + 2 * seasons] =
          Census.growth(row[at + seasons], row[at + 2 * seasons - 1], layout.steps);
    }
  }
}
