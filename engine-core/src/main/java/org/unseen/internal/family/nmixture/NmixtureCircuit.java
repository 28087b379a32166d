package org.unseen.internal.family.nmixture;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.circuit.Wire;
import org.unseen.internal.closed.ClosedCircuit;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SurveyCircuit;

/**
 * The N-mixture's likelihood and totals, for a batch of points, as {@link NmixtureLikelihood} and
 * {@link AbundanceLaw} have them. A site's rate is the mean number of its animals never seen, if
 * none was.
 */
final class NmixtureCircuit extends ClosedCircuit {
  /** The pools that are kept open for more sites with their rates. */
  private static final int MOST_POOLS = 64;

  private final List<BlockCounts> counts;
  private final boolean zeroInflated;
  private final boolean overdispersed;
  private final Wire size;
  private final Wire inverseSize;

  /** For each total, the mean number of Poisson animals never seen. */
  private final Map<Wire, Wire> missed = new LinkedHashMap<>();

  /** By total and rate. */
  private final Map<List<Wire>, Pool> pools = new LinkedHashMap<>();

  /** How many sites have each largest count. */
  private final Map<Integer, Integer> largestCounts = new HashMap<>();

  private double[] coefficients = {};

  /** Sites with one rate, whose unseen animals are drawn together: those occupied, and the seen. */
  private record Pool(Wire total, Wire rate, Wire sites, Wire animals) {}

  NmixtureCircuit(SurveyCircuit survey, List<BlockCounts> counts, boolean overdispersed) {
    super(survey);
    this.counts = counts;
    this.overdispersed = overdispersed;
    zeroInflated = survey.has(Part.OCCUPANCY);
    size = overdispersed ? survey.scalar(0) : gates.zero;
    inverseSize = overdispersed ? gates.divide(gates.one, size) : gates.zero;
  }

  @Override
  protected void addDetected(SiteBlock block, int lane, Wire total) {
    if (zeroInflated) {
      gates.trials(survey.odds(Part.OCCUPANCY, block, lane), 1, 1);
    }
    Wire any = gates.zero;
    for (int slot = lane; slot < block.cells() && block.rows()[slot] >= 0; slot += block.length()) {
      Wire odds = survey.odds(Part.DETECTION, block, slot);
      gates.factor(odds, (long) block.counts()[slot]);
      any = gates.either(any, odds);
    }
    Wire rate = addOccupied(survey.odds(Part.ABUNDANCE, block, lane), any, total);
    BlockCounts own = counts.get(block.index());
    int largest = (int) own.largest()[lane];
    gates.factor(rate, largest);
    Wire animals = overdispersed ? pool(total, rate).animals() : total;
    gates.tally(animals, largest);
    Wire step = overdispersed ? gates.multiply(rate, inverseSize) : gates.zero;
    Wire start = overdispersed ? gates.multiplyAdd(step, gates.constant(largest), rate) : rate;
    int length = readSeries(own, lane);
    if (length > 1 || Double.isNaN(coefficients[0])) {
      Wire series = gates.series(coefficients, length, own.series().scales()[lane], start, step);
      gates.factor(series, 1);
      gates.drawTerm(series, animals);
    }
    if (overdispersed) {
      largestCounts.merge(largest, 1, Integer::sum);
    }
  }

  /** Fills in a site's coefficients, and returns their number. */
  private int readSeries(BlockCounts own, int lane) {
    int most = own.series().degrees()[lane / LaneSums.LANES] + 1;
    coefficients = most > coefficients.length ? new double[most] : coefficients;
    int length = 0;
    while (length < most && own.coefficient(lane, length) != 0) {
      coefficients[length] = own.coefficient(lane, length);
      length++;
    }
    return length;
  }

  @Override
  protected void addUndetected(Wire occupancy, Wire abundance, Wire any, Wire total) {
    if (!zeroInflated) {
      addOccupied(abundance, any, total);
      return;
    }
    Wire rate = gates.unless(abundance, any);
    Wire found = gates.zero;
    if (any != gates.zero) {
      Wire hazard = gates.multiply(rate, any);
      if (overdispersed) {
        Wire excess = gates.multiply(hazard, inverseSize);
        hazard = gates.multiply(gates.log1p(excess), size);
        rate = gates.unless(rate, excess);
      }
      found = gates.expm1(hazard);
    }
    gates.drawEvents(survey.addUndetected(occupancy, found), 1, pool(total, rate).sites());
  }

  /** Writes the chance of seeing nothing at an occupied site, and returns its rate. */
  private Wire addOccupied(Wire abundance, Wire any, Wire total) {
    Wire rate = gates.unless(abundance, any);
    if (!overdispersed) {
      if (any != gates.zero) {
        gates.term(rate, any, -1);
      }
      gates.tally(missed(total), rate, gates.one, 1);
      return rate;
    }
    if (any != gates.zero) {
      Wire excess = gates.multiply(gates.multiply(rate, any), inverseSize);
      gates.term(gates.log1p(excess), size, -1);
      rate = gates.unless(rate, excess);
    }
    gates.tally(pool(total, rate).sites(), 1);
    return rate;
  }

  private Wire missed(Wire total) {
    Wire mean = missed.get(total);
    if (mean == null) {
      mean = gates.tally();
      missed.put(total, mean);
    }
    return mean;
  }

  private Pool pool(Wire total, Wire rate) {
    Pool pool = pools.get(List.of(total, rate));
    if (pool == null) {
      if (pools.size() == MOST_POOLS) {
        drawPools();
      }
      pool = new Pool(total, rate, gates.tally(), gates.tally());
      pools.put(List.of(total, rate), pool);
    }
    return pool;
  }

  private void drawPools() {
    for (Pool pool : pools.values()) {
      if (overdispersed) {
        gates.drawNegativeBinomial(
            gates.multiplyAdd(pool.sites(), size, pool.animals()),
            gates.multiply(pool.rate(), inverseSize),
            pool.total());
        gates.tally(pool.total(), pool.animals(), gates.one, 1);
      } else {
        gates.tally(missed(pool.total()), pool.sites(), pool.rate(), 1);
      }
    }
    pools.clear();
  }

  /** A site whose largest count is t has the factor 1 + j / size for each j below t. */
  @Override
  protected void finish() {
    int sites = 0;
    for (int count : largestCounts.values()) {
      sites += count;
    }
    for (int j = 1; sites > 0 && gates.hasRoom(1, 1); j++) {
      sites -= largestCounts.getOrDefault(j, 0);
      gates.factorOnePlus(gates.multiply(inverseSize, gates.constant(j)), sites);
    }
    drawPools();
    for (Map.Entry<Wire, Wire> season : missed.entrySet()) {
      gates.drawPoisson(season.getValue(), season.getKey());
    }
  }
}
