package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.regression.RegressionPart;

/**
 * The reported row: the coefficients as written, then for each species its occupancy, and its
 * occupancy given each other species' presence and absence. Those are at a site whose columns all
 * take their mean. A workspace for one thread.
 */
final class InteractionRow {
  private final InteractionData data;
  private final MeanSite occupancy;
  private final MeanSite interaction;
  private final double[] interactions;
  private final double[] weights;
  private final double[] folded;

  InteractionRow(InteractionData data) {
    this.data = data;
    occupancy = MeanSite.of(data.detections().occupancy());
    interaction = MeanSite.of(data.pairSites(data.detections().visited()));
    interactions = new double[data.interactions().size()];
    weights = new double[1 << data.species()];
    folded = new double[weights.length];
  }

  /** The means of a design's columns and offset. */
  private record MeanSite(double[] columns, double offset) {
    static MeanSite of(KernelDesign sites) {
      double[] columns = new double[sites.columns().length];
      Arrays.setAll(columns, j -> mean(sites.columns()[j], sites.length()));
      double[] offset = sites.offset();
      return new MeanSite(columns, offset == null ? 0 : mean(offset, sites.length()));
    }

    private static double mean(double[] values, int n) {
      return ScalarKernels.INSTANCE.vectors().sum(values, n) / n;
    }

    double predict(double[] point, int first) {
      double linear = offset;
      for (int j = 0; j < columns.length; j++) {
        linear += columns[j] * point[first + j];
      }
      return linear;
    }
  }

  static List<Parameter> parameters(InteractionData data) {
    List<String> names = data.survey().data().speciesNames();
    List<Parameter> parameters = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      addOwn(parameters, data.occupancy().get(k), names.get(k));
    }
    for (PairNames pair : data.pairNames()) {
      for (String column : data.interactions().get(0).design().names()) {
        parameters.add(Parameter.main(pair.name(column)));
      }
    }
    for (int k = 0; k < names.size(); k++) {
      addOwn(parameters, data.detection().get(k), names.get(k));
    }
    for (String name : names) {
      parameters.add(Parameter.detail("occupancy").titled("Occupancy").ofSpecies(name));
      for (String other : names) {
        if (!other.equals(name)) {
          parameters.add(Parameter.detail(InteractionData.conditionalName(name, other, true)));
          parameters.add(Parameter.detail(InteractionData.conditionalName(name, other, false)));
        }
      }
    }
    return List.copyOf(parameters);
  }

  private static void addOwn(List<Parameter> all, RegressionPart part, String species) {
    for (Parameter coefficient : part.parameters()) {
      all.add(coefficient.ofSpecies(species));
    }
  }

  void write(double[] point, double[] row) {
    writeLinear(point, row);
    for (int i = data.dimension(); i < row.length; i++) {
      row[i] = Portable.logistic(row[i]);
    }
  }

  /** The same row with the occupancies as log odds. */
  void writeLinear(double[] point, double[] row) {
    data.toWritten(point, row);
    weighStates(point);
    int at = data.dimension();
    for (int k = 0; k < data.species(); k++) {
      System.arraycopy(weights, 0, folded, 0, weights.length);
      int own = 1 << k;
      // Sum the other species out from the last, reading each one's table just before it goes.
      int place = at + 2 * data.species() - 1;
      for (int l = data.species() - 1; l >= 0; l--) {
        if (l != k) {
          row[--place] = sumOut(own, 1 << l, 0);
          row[--place] = sumOut(own, 1 << l, 1 << l);
          fold(own, 1 << l);
        }
      }
      row[at] = Portable.log(folded[own] / folded[0]);
      at += 2 * data.species() - 1;
    }
  }

  /** Each joint state's weight at the mean site, relative to the likeliest. */
  private void weighStates(double[] point) {
    for (int pair = 0; pair < interactions.length; pair++) {
      interactions[pair] = interaction.predict(point, data.interactionAt(pair));
    }
    weights[0] = 0;
    double largest = 0;
    for (int k = 0; k < data.species(); k++) {
      int top = 1 << k;
      folded[0] = occupancy.predict(point, data.occupancyAt(k));
      for (int state = 0; state < top; state++) {
        if (state > 0) {
          int pair = JointOccupancy.pair(data.species(), Integer.numberOfTrailingZeros(state), k);
          folded[state] = folded[state & (state - 1)] + interactions[pair];
        }
        weights[top + state] = weights[state] + folded[state];
        largest = Math.max(largest, weights[top + state]);
      }
    }
    for (int state = 0; state < weights.length; state++) {
      weights[state] = Portable.exp(weights[state] - largest);
    }
  }

  /** The log odds of one species, given the state of the last other one that remains. */
  private double sumOut(int own, int other, int given) {
    double present = 0;
    double absent = 0;
    for (int lower = 0; lower < other; lower++) {
      if ((lower & own) == 0) {
        present += folded[lower | given | own];
        absent += folded[lower | given];
      }
    }
    return Portable.log(present / absent);
  }

  private void fold(int own, int other) {
    for (int lower = 0; lower < other; lower++) {
      if ((lower & own) == 0) {
        folded[lower] += folded[lower | other];
        folded[lower | own] += folded[lower | own | other];
      }
    }
  }
}
