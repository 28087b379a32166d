package org.unseen.internal.family.dynamic;

import java.util.List;
import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.model.Part;
import org.unseen.internal.seasons.SeasonTallies;
import org.unseen.internal.sitewise.DistinctSites;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteRegression;
import org.unseen.internal.sitewise.SurveyCircuit;

/**
 * The dynamic likelihood and its outcomes, for a batch of points. It goes backwards through a
 * site's seasons, and then draws their states forwards. A season with a detection was occupied, so
 * only the others need either.
 */
final class DynamicCircuit {
  /** From this many equal sites on, their states are drawn together. */
  private static final int MANY_COPIES = 128;

  private final SurveyCircuit survey;
  private final Circuit gates;
  private final int seasons;
  private final int sites;
  private final SeasonTallies tallies;

  // The site in hand, by season.
  private final boolean[] detected;
  private final Wire[] gains;
  private final Wire[] losses;

  /** The chance of the data from a season on if the site is occupied then, over that if not. */
  private final Wire[] ratios;

  DynamicCircuit(SurveyCircuit survey) {
    this.survey = survey;
    gates = survey.gates;
    seasons = survey.prepared().survey().seasons().count();
    sites = survey.prepared().usableSites();
    tallies = new SeasonTallies(gates, seasons);
    detected = new boolean[seasons];
    gains = new Wire[seasons - 1];
    losses = new Wire[seasons - 1];
    ratios = new Wire[seasons];
  }

  void write() {
    SiteRegression regression = survey.prepared().regression();
    List<DistinctSites.SharedTerm> terms =
        DistinctSites.of(regression.blocks(), regression.designs());
    if (terms.isEmpty()) {
      survey.forEachSite((block, lane) -> addSite(block, lane, 1));
    }
    for (int i = 0; i < terms.size() && gates.hasRoom(1, 1); i++) {
      addSite(terms.get(i).block(), terms.get(i).lane(), terms.get(i).copies());
    }
    tallies.report(seasons - 1);
  }

  private void addSite(SiteBlock block, int lane, int copies) {
    for (int t = seasons - 1; t >= 0; t--) {
      int unit = t * block.length() + lane;
      detected[t] = SurveyCircuit.isDetected(block, unit);
      if (t < seasons - 1) {
        gains[t] = survey.odds(Part.COLONISATION, block, unit);
        losses[t] = survey.odds(Part.EXTINCTION, block, unit);
      }
      if (detected[t]) {
        survey.addVisits(block, unit, copies);
        addOccupied(t, copies);
      } else {
        ratios[t] = addUnknown(t, survey.anyDetection(block, unit), copies);
      }
    }
    Wire initial = survey.odds(Part.OCCUPANCY, block, lane);
    gates.trials(initial, detected[0] ? copies : 0, copies);
    Wire first = detected[0] ? gates.zero : gates.multiply(initial, ratios[0]);
    gates.factorOnePlus(first, copies);
    if (copies >= MANY_COPIES) {
      drawTogether(first, copies);
    }
    for (int copy = 0; copies < MANY_COPIES && copy < copies; copy++) {
      draw(first);
    }
    addMeans(initial, (double) copies / sites);
  }

  /** The chance of the step from a season with a detection. */
  private void addOccupied(int t, int copies) {
    gates.tally(tallies.total(t), copies);
    if (t < seasons - 1) {
      gates.factorOnePlus(losses[t], -copies);
      if (!detected[t + 1]) {
        gates.factor(gates.add(ratios[t + 1], losses[t]), copies);
      }
    }
  }

  /** The chance of the step from any other season, were the site empty. Returns its ratio. */
  private Wire addUnknown(int t, Wire any, int copies) {
    if (t == seasons - 1) {
      return gates.unless(gates.one, any);
    }
    Wire ifOccupied = gates.unless(gates.one, losses[t]);
    Wire ifEmpty = gates.chance(gains[t]);
    if (detected[t + 1]) {
      gates.trials(gains[t], copies, copies);
    } else {
      ifOccupied = gates.multiplyAdd(ifOccupied, ratios[t + 1], gates.chance(losses[t]));
      ifEmpty = gates.multiplyAdd(ifEmpty, ratios[t + 1], gates.unless(gates.one, gains[t]));
      gates.factor(ifEmpty, copies);
    }
    return gates.quotient(ifOccupied, any, ifEmpty, ifEmpty);
  }

  private void draw(Wire first) {
    Wire state = gates.one;
    for (int t = 0; t < seasons; t++) {
      if (!detected[t]) {
        Wire odds =
            t == 0
                ? first
                : detected[t - 1]
                    ? ifOccupiedBefore(t)
                    : gates.choose(
                        state, ratios[t], gates.divide(gates.one, losses[t - 1]), gains[t - 1]);
        state = gates.drawState(odds, tallies.total(t));
      }
    }
  }

  private void drawTogether(Wire first, int copies) {
    Wire before = gates.one;
    for (int t = 0; t < seasons; t++) {
      if (!detected[t]) {
        Wire occupied = gates.tally();
        if (t == 0 || detected[t - 1]) {
          gates.drawEvents(t == 0 ? first : ifOccupiedBefore(t), copies, occupied);
        } else {
          Wire empty = gates.multiplyAdd(before, gates.constant(-1), gates.constant(copies));
          gates.drawEvents(ifOccupiedBefore(t), before, occupied);
          gates.drawEvents(gates.multiply(ratios[t], gains[t - 1]), empty, occupied);
        }
        gates.tally(tallies.total(t), occupied, gates.one, 1);
        before = occupied;
      }
    }
  }

  /** The odds of occupancy given all the data, and that the site was occupied the season before. */
  private Wire ifOccupiedBefore(int t) {
    return gates.divide(ratios[t], losses[t - 1]);
  }

  /** The next occupancy is gain + occupancy (1 - loss - gain). */
  private void addMeans(Wire initial, double share) {
    Wire occupancy = gates.chance(initial);
    for (int t = 0; t < seasons; t++) {
      gates.tally(tallies.mean(t), occupancy, gates.one, share);
      if (t < seasons - 1) {
        Wire gain = gates.chance(gains[t]);
        Wire carried =
            gates.multiplyAdd(gain, gates.constant(-1), gates.unless(gates.one, losses[t]));
        occupancy = gates.multiplyAdd(occupancy, carried, gain);
      }
    }
  }
}
