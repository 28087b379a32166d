package org.unseen.internal.sitewise;

import java.util.function.IntFunction;
import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;

/**
 * A {@link Circuit} that a family is writing for one survey, with the terms that families share. A
 * unit is a slot of a block's middle level: season * length + site.
 */
public final class SurveyCircuit {
  private static final double[][] ALONE = {{1}};

  public final Circuit gates;

  private final PreparedSurvey prepared;
  private final BlockedDesign[] designs = new BlockedDesign[Part.values().length];
  private final boolean[] probits = new boolean[designs.length];

  /** What a family writes for one site of a block. */
  @FunctionalInterface
  public interface SiteWriter {
    void write(SiteBlock block, int lane);
  }

  SurveyCircuit(Circuit gates, PreparedSurvey prepared) {
    this.gates = gates;
    this.prepared = prepared;
    for (BlockedDesign design : prepared.regression().designs()) {
      designs[design.part().ordinal()] = design;
    }
    for (Coordinates.Linear part : prepared.coordinates().parts()) {
      probits[part.design().part().ordinal()] = part.scale() == Scale.PROBIT;
    }
  }

  public PreparedSurvey prepared() {
    return prepared;
  }

  public boolean has(Part part) {
    return designs[part.ordinal()] != null;
  }

  /** Writes every site that has a usable visit, unless they prove too many. */
  public void forEachSite(SiteWriter writer) {
    int sites = prepared.usableSites();
    int done = 0;
    for (SiteBlock block : prepared.regression().blocks()) {
      for (int lane = 0; lane < block.size() && gates.hasRoom(done++, sites); lane++) {
        writer.write(block, lane);
      }
    }
  }

  /** A part's odds or mean at one of a block's slots, or 1 if the model lacks the part. */
  public Wire odds(Part part, SiteBlock block, int slot) {
    BlockedDesign design = designs[part.ordinal()];
    return design == null
        ? gates.one
        : gates.odds(
            probits[part.ordinal()],
            design.first(),
            design.columns(block),
            slot,
            design.offset(block)[slot]);
  }

  /** The same at some rows of the data, visited or not, by their places in that list. */
  public IntFunction<Wire> oddsAt(Part part, int[] rows) {
    for (Coordinates.Linear linear : prepared.coordinates().parts()) {
      if (linear.design().part() == part) {
        double[][] columns = linear.regression().columns(rows);
        double[] offset = linear.regression().offset(rows);
        return i ->
            gates.odds(probits[part.ordinal()], linear.design().first(), columns, i, offset[i]);
      }
    }
    return i -> odds(part, prepared.regression().blocks().get(0), 0);
  }

  /** One of the model's scalars, estimated or known. */
  public Wire scalar(int scalar) {
    SiteRegression regression = prepared.regression();
    return scalar < regression.estimatedScalars()
        ? gates.odds(false, regression.coefficients() + scalar, ALONE, 0, 0)
        : gates.constant(regression.scalars()[scalar]);
  }

  public static boolean isDetected(SiteBlock block, int unit) {
    for (int slot = unit; block.seen() && slot < block.cells(); slot += units(block)) {
      if (block.counts()[slot] > 0) {
        return true;
      }
    }
    return false;
  }

  /** The odds that what is at a unit is detected on some visit; 0 if it has none. */
  public Wire anyDetection(SiteBlock block, int unit) {
    Wire any = gates.zero;
    for (int slot = unit; isVisit(block, slot); slot += units(block)) {
      any = gates.either(any, odds(Part.DETECTION, block, slot));
    }
    return any;
  }

  /** Multiplies the likelihood by the chance of an occupied unit's visits, for so many like it. */
  public void addVisits(SiteBlock block, int unit, int copies) {
    for (int slot = unit; isVisit(block, slot); slot += units(block)) {
      gates.trials(
          odds(Part.DETECTION, block, slot), block.counts()[slot] > 0 ? copies : 0, copies);
    }
  }

  /**
   * Multiplies the likelihood by the chance that nothing is detected where something may be.
   *
   * @param any the odds of a detection if it is there
   * @return the odds that it is there all the same
   */
  public Wire addUndetected(Wire odds, Wire any) {
    Wire hidden = gates.unless(odds, any);
    gates.factorOnePlus(hidden, 1);
    gates.factorOnePlus(odds, -1);
    return hidden;
  }

  /** A unit's usable visits come first. */
  private static boolean isVisit(SiteBlock block, int slot) {
    return slot < block.cells() && block.rows()[slot] >= 0;
  }

  private static int units(SiteBlock block) {
    return block.seasons() * block.length();
  }
}
