package org.unseen.internal.family.interaction;

import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.multispecies.KernelDesign;

/**
 * The likelihood for a batch of points: at each site, the summed weights of the joint states that
 * the detections allow, over those of all the joint states.
 */
final class InteractionCircuit {
  private final Circuit gates;
  private final InteractionData data;
  private final Detections detections;

  /** For each joint state of the site in hand, the product of its pairs' factors. */
  private final Wire[] weights;

  private final Wire[] sums;
  private final Wire[] odds;

  InteractionCircuit(Circuit gates, InteractionData data) {
    this.gates = gates;
    this.data = data;
    detections = data.detections();
    weights = new Wire[1 << data.species()];
    sums = new Wire[weights.length];
    odds = new Wire[data.species()];
  }

  void write() {
    int sites = detections.visited();
    for (int site = 0; site < sites && gates.hasRoom(site, sites); site++) {
      if (site == 0 || data.interactionsVary()) {
        weighStates(site);
      }
      for (int k = 0; k < odds.length; k++) {
        odds[k] = odds(detections.occupancy(), data.occupancyAt(k), site);
      }
      gates.factor(sumStates(0), -1);
      int detected = 0;
      for (int k = 0; k < odds.length; k++) {
        if (detections.blank(k)[site] == 0) {
          detected |= 1 << k;
          addDetected(k, site);
        } else {
          odds[k] = gates.unless(odds[k], anyDetection(k, site));
        }
      }
      gates.factor(sumStates(detected), 1);
    }
  }

  private void weighStates(int site) {
    weights[0] = gates.one;
    for (int k = 0; k < odds.length; k++) {
      // Here the sums hold the product of this species' factors with those of each state before it.
      sums[0] = gates.one;
      for (int state = 0; state < 1 << k; state++) {
        if (state > 0) {
          int pair = JointOccupancy.pair(odds.length, Integer.numberOfTrailingZeros(state), k);
          Wire factor = odds(data.pairDesign(), data.interactionAt(pair), site);
          sums[state] = gates.multiply(sums[state & (state - 1)], factor);
        }
        weights[1 << k | state] = gates.multiply(weights[state], sums[state]);
      }
    }
  }

  /** Over the states that hold some species, whose odds are left out. */
  private Wire sumStates(int present) {
    System.arraycopy(weights, 0, sums, 0, weights.length);
    for (int k = odds.length - 1; k >= 0; k--) {
      int bit = 1 << k;
      for (int state = 0; state < bit; state++) {
        if ((present & (bit - 1) & ~state) == 0) {
          sums[state] =
              (present & bit) != 0
                  ? sums[state | bit]
                  : gates.multiplyAdd(sums[state | bit], odds[k], sums[state]);
        }
      }
    }
    return sums[0];
  }

  private void addDetected(int species, int site) {
    gates.factor(odds[species], 1);
    for (int slot = 0; covers(slot, site); slot++) {
      long outcome = (long) detections.outcomes(species)[slot][site];
      gates.trials(detection(species, slot, site), Math.max(0, outcome), Math.abs(outcome));
    }
  }

  private Wire anyDetection(int species, int site) {
    Wire any = gates.zero;
    for (int slot = 0; covers(slot, site); slot++) {
      for (int visit = 0; visit < -detections.outcomes(species)[slot][site]; visit++) {
        any = gates.either(any, detection(species, slot, site));
      }
    }
    return any;
  }

  private boolean covers(int slot, int site) {
    return slot < detections.slots().length && site < detections.slots()[slot].length();
  }

  private Wire detection(int species, int slot, int site) {
    return odds(detections.slots()[slot], data.detectionAt(species), site);
  }

  private Wire odds(KernelDesign design, int first, int site) {
    double[] offset = design.offset();
    return gates.odds(false, first, design.columns(), site, offset == null ? 0 : offset[site]);
  }
}
