package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.MultispeciesSurvey;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.regression.SharedSlopes;

/**
 * An interaction model's prepared data and priors. Immutable.
 *
 * <p>A working point holds each species' occupancy coefficients, then each pair's, then each
 * species' detection coefficients. A reported row starts with the same, as written.
 *
 * @param survey the checked data
 * @param detections the same, laid out with the working columns that all species share
 * @param occupancy each species' occupancy coefficients, with their prior
 * @param interactions each pair's coefficients, with their prior, in the order of {@link
 *     JointOccupancy#pair}
 * @param pairDesign the working columns that all pairs share, at every site in the order of the
 *     detections
 * @param detection each species' detection coefficients, with their prior
 */
record InteractionData(
    MultispeciesSurvey survey,
    Detections detections,
    List<RegressionPart> occupancy,
    List<RegressionPart> interactions,
    KernelDesign pairDesign,
    List<RegressionPart> detection) {
  int species() {
    return occupancy.size();
  }

  int occupancyAt(int species) {
    return species * occupancy.get(0).size();
  }

  int interactionsAt() {
    return occupancyAt(species());
  }

  int interactionAt(int pair) {
    return interactionsAt() + pair * interactions.get(0).size();
  }

  /** Whether the pairs have any formula but a lone intercept. */
  boolean interactionsVary() {
    Design design = interactions.get(0).design();
    return design.columns() != 1 || !design.hasIntercept() || design.hasOffset();
  }

  /** The pairs' design at so many of the first sites. */
  KernelDesign pairSites(int count) {
    return new KernelDesign(pairDesign.columns(), pairDesign.offset(), count);
  }

  List<PairNames> pairNames() {
    return PairNames.among(survey.data().speciesNames());
  }

  int detectionAt(int species) {
    return interactionAt(interactions.size()) + species * detection.get(0).size();
  }

  int dimension() {
    return detectionAt(species());
  }

  /** Where to look for every peak: from zero, and from slopes that a species' two parts share. */
  Starts search() {
    List<Starts.Trade> trades = new ArrayList<>();
    for (int k = 0; k < species(); k++) {
      trades.addAll(
          SharedSlopes.among(
              List.of(
                  new SharedSlopes.Placed(occupancy.get(k), occupancyAt(k)),
                  new SharedSlopes.Placed(detection.get(k), detectionAt(k))),
              dimension()));
    }
    return new Starts(List.of(new double[dimension()]), trades);
  }

  /** The log prior of the occupancy coefficients and interactions. Its gradient is added. */
  double logOccupancyPrior(double[] point, double[] gradient) {
    double total = 0;
    for (int k = 0; k < species(); k++) {
      total += occupancy.get(k).prior().logDensity(point, occupancyAt(k), gradient);
    }
    for (int pair = 0; pair < interactions.size(); pair++) {
      total += interactions.get(pair).prior().logDensity(point, interactionAt(pair), gradient);
    }
    return total;
  }

  /** The log prior of a whole point, with its constants. Its gradient is added. */
  double logPrior(double[] point, double[] gradient) {
    double total = logOccupancyPrior(point, gradient);
    for (int k = 0; k < species(); k++) {
      total += detection.get(k).prior().logDensity(point, detectionAt(k), gradient);
    }
    return total;
  }

  void toWritten(double[] point, double[] row) {
    for (int pair = 0; pair < interactions.size(); pair++) {
      interactions.get(pair).toWritten(point, interactionAt(pair), row, interactionAt(pair));
    }
    for (int k = 0; k < species(); k++) {
      occupancy.get(k).toWritten(point, occupancyAt(k), row, occupancyAt(k));
      detection.get(k).toWritten(point, detectionAt(k), row, detectionAt(k));
    }
  }

  void toWorking(double[] row, double[] point) {
    for (int pair = 0; pair < interactions.size(); pair++) {
      interactions.get(pair).toWorking(row, interactionAt(pair), point, interactionAt(pair));
    }
    for (int k = 0; k < species(); k++) {
      occupancy.get(k).toWorking(row, occupancyAt(k), point, occupancyAt(k));
      detection.get(k).toWorking(row, detectionAt(k), point, detectionAt(k));
    }
  }

  static String conditionalName(String species, String other, boolean present) {
    return "occupancy[" + species + "|" + other + (present ? "=present]" : "=absent]");
  }
}
