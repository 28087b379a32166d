package org.unseen.internal.family.huggins;

import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.data.Axis;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/** The likelihood of the {@link Exposures}, and the population's size, for a batch of points. */
record HugginsCircuit(SurveyCircuit survey, Exposures exposures, AnimalKinds kinds) {
  void write() {
    Wire total = survey.gates.tally();
    survey.forEachSite((block, lane) -> addKind(block, lane, total));
    survey.gates.report(total);
  }

  /** A block's first slots are the occasions of animals that have not been caught before. */
  private void addKind(SiteBlock block, int lane, Wire total) {
    Circuit gates = survey.gates;
    Wire any = gates.zero;
    for (int slot = lane; slot < block.cells(); slot += block.length()) {
      int row = block.rows()[slot];
      if (row >= 0) {
        Wire odds = survey.odds(Part.DETECTION, block, slot);
        gates.trials(odds, (long) exposures.caught()[row], (long) exposures.exposed()[row]);
        any = slot < block.slots(Axis.SEASON) ? gates.either(any, odds) : any;
      }
    }
    int animals = kinds.animals(block.sites()[lane]);
    gates.trials(any, -animals, -animals);
    gates.tally(total, animals);
    Wire size = animals == 1 ? gates.one : gates.constant(animals);
    gates.drawNegativeBinomial(size, gates.divide(gates.one, any), total);
  }
}
