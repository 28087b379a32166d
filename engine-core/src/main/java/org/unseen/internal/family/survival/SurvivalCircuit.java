package org.unseen.internal.family.survival;

import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/** The likelihood of the {@link Fates}, for a batch of points. */
record SurvivalCircuit(SurveyCircuit survey, Fates fates, IntervalLengths intervals) {
  void write() {
    survey.forEachSite(this::addKind);
  }

  private void addKind(SiteBlock block, int lane) {
    Circuit gates = survey.gates;
    Wire neverAgain = gates.one;
    for (int t = block.seasons() - 1; t >= 0; t--) {
      int slot = t * block.length() + lane;
      int row = block.rows()[slot];
      if (row < 0) {
        return;
      }
      Wire survival = over(intervals.lengths()[t], survey.odds(Part.SURVIVAL, block, slot));
      Wire detection = survey.odds(Part.DETECTION, block, slot);
      long alive = (long) fates.alive()[row];
      gates.trials(survival, alive, alive);
      gates.trials(detection, alive - (long) fates.missed()[row], alive);
      neverAgain =
          gates.unless(
              gates.multiplyAdd(survival, gates.unless(neverAgain, detection), gates.one),
              survival);
      gates.factor(neverAgain, (long) fates.vanished()[row]);
    }
  }

  /** The odds of surviving an interval, from those of surviving one unit of time. */
  private Wire over(double length, Wire odds) {
    Circuit gates = survey.gates;
    if (length == 1) {
      return odds;
    }
    Wire hazard = gates.log1p(gates.divide(gates.one, odds));
    return gates.divide(gates.one, gates.expm1(gates.multiply(hazard, gates.constant(length))));
  }
}
