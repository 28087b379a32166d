package org.unseen.internal.family.threelevel;

import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/** The three-level likelihood, and the number of sites occupied, for a batch of points. */
final class ThreeLevelCircuit {
  private final SurveyCircuit survey;
  private final Circuit gates;
  private final Wire total;

  ThreeLevelCircuit(SurveyCircuit survey) {
    this.survey = survey;
    gates = survey.gates;
    total = gates.tally();
  }

  void write() {
    survey.forEachSite(this::addSite);
    gates.report(total);
  }

  private void addSite(SiteBlock block, int lane) {
    Wire anySample = gates.zero;
    for (int unit = lane; unit < block.slots(Axis.SEASON); unit += block.length()) {
      if (block.rows()[unit] < 0) {
        continue;
      }
      Wire availability = survey.odds(Part.AVAILABILITY, block, unit);
      if (SurveyCircuit.isDetected(block, unit)) {
        gates.trials(availability, 1, 1);
        survey.addVisits(block, unit, 1);
      } else if (block.seen()) {
        survey.addUndetected(availability, survey.anyDetection(block, unit));
      } else {
        Wire any = survey.anyDetection(block, unit);
        Wire hidden = gates.unless(availability, any);
        anySample = gates.either(anySample, gates.unless(gates.multiply(hidden, any), hidden));
      }
    }
    Wire occupancy = survey.odds(Part.OCCUPANCY, block, lane);
    if (block.seen()) {
      gates.trials(occupancy, 1, 1);
      gates.tally(total, 1);
    } else {
      gates.drawEvents(survey.addUndetected(occupancy, anySample), 1, total);
    }
  }
}
