package org.unseen.internal.family.interaction;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.multispecies.JointStates;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.VaryingJointStates;

/** The pairs' interactions at one point, and the joint states that they weigh. For one thread. */
final class PairEffects {
  private final InteractionData data;
  private final Kernels kernels;
  private final KernelDesign sites;
  private final JointStates joint;
  private final double[][] values;

  /** Over so many of the first sites. */
  PairEffects(InteractionData data, int count, Kernels kernels) {
    this.data = data;
    this.kernels = kernels;
    sites = data.pairSites(count);
    boolean varying = data.interactionsVary();
    joint =
        varying
            ? new VaryingJointStates(data.species(), count, kernels)
            : new JointOccupancy(data.species(), kernels);
    values = new double[varying ? data.interactions().size() : 0][count];
  }

  JointStates joint() {
    return joint;
  }

  void moveTo(double[] point) {
    if (joint instanceof VaryingJointStates varying) {
      for (int pair = 0; pair < values.length; pair++) {
        sites.predict(kernels.vectors(), point, data.interactionAt(pair), values[pair]);
      }
      varying.setInteractions(values, 0, sites.length());
    } else {
      ((JointOccupancy) joint).setInteractions(point, data.interactionsAt());
    }
  }

  /** Writes the gradient of the sums tallied since the last move, in the pairs' coefficients. */
  void writeGradient(double[] gradient) {
    if (joint instanceof VaryingJointStates varying) {
      for (int pair = 0; pair < values.length; pair++) {
        kernels
            .vectors()
            .columnDots(
                sites.columns(),
                varying.tally(pair),
                gradient,
                data.interactionAt(pair),
                sites.length());
      }
    } else {
      ((JointOccupancy) joint).pairTotals(gradient, data.interactionsAt());
    }
  }
}
