package org.unseen.internal.family.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.math.Coefficients;
import org.unseen.internal.sitewise.Coordinates;

/**
 * One part's linear predictor at some rows of its design, in single precision. Columns that are
 * constant there are left out of the work. Immutable.
 */
final class SinglePredictor {
  /** A chain's spare arrays, and the effects that it last gathered for each random intercept. */
  static final class Workspace {
    private final SingleOddsKernels.Terms terms = new SingleOddsKernels.Terms();
    private final float[] spare;
    private final float[][] effects;
    private final int[][] gathered;

    Workspace(Coordinates.Linear part, int lanes) {
      spare = new float[lanes];
      effects = new float[part.effects().size()][lanes];
      gathered = new int[effects.length][];
      forget();
    }

    /** To be called when the point changes. */
    void forget() {
      Arrays.fill(gathered, NOWHERE);
    }
  }

  private static final int[] NOWHERE = {};

  /** The place of the coefficient of an offset, which is 1, and that of an effect that is 0. */
  private static final int NONE = -1;

  /** 1 in the lanes that have a row, and otherwise 0. */
  private final float[] present;

  private final float[][] columns;
  private final int[] columnPlaces;
  private final double[] constants;
  private final int[] constantPlaces;

  /** For each random intercept, the place in a point of each lane's effect. */
  private final int[][] effectPlaces;

  /**
   * For rows of which an empty lane's is -1.
   *
   * @param earlier one that is worked just before, and may have the same effects; or none
   */
  SinglePredictor(Coordinates.Linear part, int[] rows, List<SinglePredictor> earlier) {
    present = new float[rows.length];
    int[] lanes = IntStream.range(0, rows.length).filter(lane -> rows[lane] >= 0).toArray();
    Arrays.stream(lanes).forEach(lane -> present[lane] = 1);
    List<double[]> all = new ArrayList<>(List.of(part.regression().columns(rows)));
    all.add(part.regression().offset(rows));
    int[] places = new int[all.size()];
    Arrays.setAll(places, j -> j < places.length - 1 ? part.design().first() + j : NONE);
    int[] varying = IntStream.range(0, all.size()).filter(j -> varies(all.get(j), lanes)).toArray();
    int[] level = IntStream.range(0, all.size()).filter(j -> !varies(all.get(j), lanes)).toArray();
    columns = Arrays.stream(varying).mapToObj(j -> single(all.get(j))).toArray(float[][]::new);
    columnPlaces = Arrays.stream(varying).map(j -> places[j]).toArray();
    constants = Arrays.stream(level).mapToDouble(j -> all.get(j)[lanes[0]]).toArray();
    constantPlaces = Arrays.stream(level).map(j -> places[j]).toArray();
    effectPlaces = new int[part.effects().size()][];
    for (int k = 0; k < effectPlaces.length; k++) {
      int[] own = effectPlaces(part, k, rows);
      int[] before = earlier.isEmpty() ? NOWHERE : earlier.get(earlier.size() - 1).effectPlaces[k];
      effectPlaces[k] = serves(before, own, lanes) ? before : own;
    }
  }

  private static boolean varies(double[] column, int[] lanes) {
    return Arrays.stream(lanes).anyMatch(lane -> column[lane] != column[lanes[0]]);
  }

  private static float[] single(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private static int[] effectPlaces(Coordinates.Linear part, int term, int[] rows) {
    Design design = part.regression().design();
    int[] codes = design.groups().get(term).codes();
    int first = part.effects().get(term).first();
    return Arrays.stream(rows)
        .map(row -> row < 0 || codes[row] < 0 ? NONE : first + codes[row])
        .toArray();
  }

  private static boolean serves(int[] places, int[] wanted, int[] lanes) {
    return places.length == wanted.length
        && Arrays.stream(lanes).allMatch(lane -> places[lane] == wanted[lane]);
  }

  /**
   * Finds the odds that at least one of two events happens: that with the odds {@code from}, and
   * this.
   */
  void joinOdds(
      SingleOddsKernels kernels, double[] point, Workspace work, float[] from, float[] out) {
    SingleOddsKernels.Terms terms = work.terms;
    double constant = 0;
    for (int j = 0; j < constants.length; j++) {
      constant += constants[j] * coefficient(point, constantPlaces[j]);
    }
    int filled = 0;
    for (int j = 0; j < columns.length + effectPlaces.length; j++) {
      if (filled == terms.weights.length) {
        terms.constant = 0;
        kernels.sum(terms, work.spare, present.length);
        terms.columns[0] = work.spare;
        terms.weights[0] = 1;
        filled = 1;
      }
      boolean effect = j >= columns.length;
      terms.columns[filled] = effect ? gather(point, j - columns.length, work) : columns[j];
      terms.weights[filled++] =
          (float) (Coefficients.LOG2_E * (effect ? 1 : coefficient(point, columnPlaces[j])));
    }
    for (; filled < terms.weights.length; filled++) {
      terms.columns[filled] = present;
      terms.weights[filled] = 0;
    }
    terms.constant = (float) (Coefficients.LOG2_E * constant);
    kernels.joinOdds(terms, present, from, out, work.spare, present.length);
  }

  private static double coefficient(double[] point, int place) {
    return place == NONE ? 1 : point[place];
  }

  private float[] gather(double[] point, int term, Workspace work) {
    int[] places = effectPlaces[term];
    float[] effects = work.effects[term];
    if (work.gathered[term] != places) {
      work.gathered[term] = places;
      for (int lane = 0; lane < places.length; lane++) {
        effects[lane] = places[lane] == NONE ? 0 : (float) point[places[lane]];
      }
    }
    return effects;
  }
}
