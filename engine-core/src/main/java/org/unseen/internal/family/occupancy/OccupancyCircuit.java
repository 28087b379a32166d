package org.unseen.internal.family.occupancy;

import org.unseen.internal.circuit.Wire;
import org.unseen.internal.closed.ClosedCircuit;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/** The occupancy likelihood, and the number of sites occupied, for a batch of points. */
final class OccupancyCircuit extends ClosedCircuit {
  OccupancyCircuit(SurveyCircuit survey) {
    super(survey);
  }

  @Override
  protected void addDetected(SiteBlock block, int lane, Wire total) {
    gates.trials(survey.odds(Part.OCCUPANCY, block, lane), 1, 1);
    survey.addVisits(block, lane, 1);
    gates.tally(total, 1);
  }

  @Override
  protected void addUndetected(Wire occupancy, Wire abundance, Wire any, Wire total) {
    gates.drawEvents(survey.addUndetected(occupancy, any), 1, total);
  }
}
