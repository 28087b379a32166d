package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.model.Part;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.SeasonTallies;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/** Writes the circuit of a closed model, of one season or of several that are stacked. */
public abstract class ClosedCircuit {
  protected final SurveyCircuit survey;
  protected final Circuit gates;

  private final SurveyDesigns designs;
  private final SeasonTallies tallies;

  /** For each season that is reported, the sites that it is over. None if there is one season. */
  private final int[][] units;

  protected ClosedCircuit(SurveyCircuit survey) {
    this.survey = survey;
    gates = survey.gates;
    designs = survey.prepared().designs();
    units = designs.stack() > 1 ? designs.bySeason() : new int[0][];
    tallies = new SeasonTallies(gates, Math.max(1, units.length));
  }

  /** Writes a site where the species was seen, and adds its state to a total. */
  protected abstract void addDetected(SiteBlock block, int lane, Wire total);

  /**
   * The same for any other site.
   *
   * @param occupancy its odds, or 1 if the model lacks that part
   * @param abundance its mean, likewise
   * @param any the odds of detecting one animal on some visit; 0 if none was made
   */
  protected abstract void addUndetected(Wire occupancy, Wire abundance, Wire any, Wire total);

  /** Writes whatever waited for the last site. */
  protected void finish() {}

  public final void write() {
    Wire[] totals = new Wire[designs.stack()];
    totals[0] = tallies.total(0);
    for (int t = 0; t < units.length; t++) {
      totals[designs.season(t)] = tallies.total(t);
    }
    survey.forEachSite(
        (block, lane) -> addVisited(block, lane, totals[block.sites()[lane] % totals.length]));
    addSeasons();
    finish();
    tallies.report(units.length == 0 ? 0 : designs.steps());
  }

  private void addVisited(SiteBlock block, int lane, Wire total) {
    if (block.seen()) {
      addDetected(block, lane, total);
    } else {
      addUndetected(
          survey.odds(Part.OCCUPANCY, block, lane),
          survey.odds(Part.ABUNDANCE, block, lane),
          survey.anyDetection(block, lane),
          total);
    }
  }

  /**
   * The seasons' means, and the sites without a visit. It goes site by site, so that seasons with
   * the same rows get the very same mean.
   */
  private void addSeasons() {
    List<IntFunction<Wire>> occupancies = new ArrayList<>();
    List<IntFunction<Wire>> abundances = new ArrayList<>();
    int most = 0;
    for (int t = 0; t < units.length && gates.hasRoom(1, 1); t++) {
      occupancies.add(survey.oddsAt(Part.OCCUPANCY, units[t]));
      abundances.add(survey.oddsAt(Part.ABUNDANCE, units[t]));
      most = Math.max(most, units[t].length);
    }
    for (int i = 0; i < most && gates.hasRoom(1, 1); i++) {
      for (int t = 0; t < units.length; t++) {
        if (i < units[t].length) {
          Wire occupancy = occupancies.get(t).apply(i);
          Wire abundance = abundances.get(t).apply(i);
          Wire chance = survey.has(Part.OCCUPANCY) ? gates.chance(occupancy) : gates.one;
          gates.tally(tallies.mean(t), chance, abundance, 1.0 / units[t].length);
          if (!designs.usable(units[t][i])) {
            addUndetected(occupancy, abundance, gates.zero, tallies.total(t));
          }
        }
      }
    }
  }
}
