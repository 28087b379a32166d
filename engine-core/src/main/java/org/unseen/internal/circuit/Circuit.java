package org.unseen.internal.circuit;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Counter;

/**
 * A likelihood and the draws of its outcomes, written down as gates that each work on a whole batch
 * of points. Odds stand for probabilities, so that nothing is subtracted.
 *
 * <p>A gate that is asked for again is not repeated: a value is shared, and a factor or a draw
 * counts once more. So equal rows and equal sites cost next to nothing.
 */
public final class Circuit {
  /** At about 150 bytes each. */
  private static final int MOST_GATES = 1_000_000;

  /** The same with seasons, where one point at a time is ten times as slow and not three. */
  private static final int MOST_SEASONAL_GATES = 4_000_000;

  /** So many gates show how many a whole survey will need. */
  private static final int TELLING_GATES = 50_000;

  /** A value that so many gates have not used is found anew, to bound what must be kept. */
  private static final int MEMORY = 2048;

  private static final int LONGEST_TABLE = 1 << 16;

  // Unrelated odd numbers, which weigh the parts of a gate's key.
  private static final long FIRST = Counter.mix(1) | 1;
  private static final long OF_X = Counter.mix(2) | 1;
  private static final long OF_Y = Counter.mix(3) | 1;
  private static final long OF_Z = Counter.mix(4) | 1;
  private static final long OF_W = Counter.mix(5) | 1;

  public final Wire zero = new Wire();
  public final Wire one;

  private final double[] origin;
  private final List<Wire> wires = new ArrayList<>();
  private final List<Wire> reported = new ArrayList<>();

  /** The latest wire of each key, by open addressing. */
  private Wire[] table = new Wire[4096];

  private long mostGates = MOST_GATES;
  private int keyed;
  private boolean abandoned;

  /** For points that are measured from this origin. */
  public Circuit(double[] origin) {
    this.origin = origin;
    wires.add(zero);
    one = constant(1);
  }

  /** Makes room for a model of several seasons. */
  public void allowSeasons() {
    mostGates = MOST_SEASONAL_GATES;
  }

  /** Whether to go on, after so many of all the sites. If not, the circuit is not used. */
  public boolean hasRoom(int done, int all) {
    long size = wires.size();
    abandoned |= size > TELLING_GATES && size * all > mostGates * done;
    return !abandoned;
  }

  public Wire constant(double value) {
    Wire wire = gate(Gate.CONSTANT, Double.doubleToRawLongBits(value), zero, zero, zero, zero);
    wire.central = value;
    return wire;
  }

  /**
   * The exponential of a linear predictor, or the odds of the event whose probit it is.
   *
   * @param first the place of its first coefficient
   */
  public Wire odds(boolean probit, int first, double[][] columns, int slot, double offset) {
    if (columns.length == 0) {
      return constant(odds(probit, offset));
    }
    long key = first * FIRST + Counter.mix(Double.doubleToRawLongBits(offset));
    for (int j = 0; j < columns.length; j++) {
      key += Counter.mix(Double.doubleToRawLongBits(columns[j][slot]) + (j + 1) * Counter.STEP);
    }
    Wire wire = gate(probit ? Gate.PROBIT_ODDS : Gate.EXPONENTIAL, key, zero, zero, zero, zero);
    if (wire.row == null) {
      double linear = offset;
      for (int j = 0; j < columns.length; j++) {
        linear += columns[j][slot] * origin[first + j];
      }
      wire.central = odds(probit, linear);
      wire.row = LinearRow.of(first, columns, slot, linear, probit ? linear : wire.central);
    }
    return wire;
  }

  private static double odds(boolean probit, double linear) {
    return probit ? Special.normalCdf(linear) / Special.normalCdf(-linear) : Portable.exp(linear);
  }

  /** x y + z. */
  public Wire multiplyAdd(Wire x, Wire y, Wire z) {
    return value(Gate.MULTIPLY_ADD, x, y, z, zero, x.central * y.central + z.central);
  }

  public Wire multiply(Wire x, Wire y) {
    return x == one ? y : y == one ? x : multiplyAdd(x, y, zero);
  }

  public Wire add(Wire x, Wire y) {
    return multiplyAdd(x, one, y);
  }

  /** x / (y z + w). */
  public Wire quotient(Wire x, Wire y, Wire z, Wire w) {
    return value(Gate.QUOTIENT, x, y, z, w, x.central / (y.central * z.central + w.central));
  }

  public Wire divide(Wire x, Wire y) {
    return quotient(x, y, one, zero);
  }

  /** x times the chance that an event with these odds does not happen. */
  public Wire unless(Wire x, Wire odds) {
    return odds == zero ? x : quotient(x, odds, one, one);
  }

  public Wire chance(Wire odds) {
    return unless(odds, odds);
  }

  /** The odds of at least one of two independent events. */
  public Wire either(Wire x, Wire y) {
    if (x == zero || y == zero) {
      return x == zero ? y : x;
    }
    return value(Gate.EITHER, x, y, zero, zero, x.central * y.central + x.central + y.central);
  }

  /** x times the first choice where a drawn state is 1, and times the second where it is 0. */
  public Wire choose(Wire state, Wire x, Wire first, Wire second) {
    double mixed = state.central * first.central + (1 - state.central) * second.central;
    return value(Gate.CHOOSE, state, x, first, second, x.central * mixed);
  }

  /** The odds of an event whose hazard is x. */
  public Wire expm1(Wire x) {
    return value(Gate.EXPM1, x, zero, zero, zero, Portable.expm1(x.central));
  }

  /** The hazard of an event whose odds are x. */
  public Wire log1p(Wire x) {
    return value(Gate.LOG1P, x, zero, zero, zero, Portable.log1p(x.central));
  }

  /** The root of x of some degree, for an outcome. */
  public Wire root(Wire x, int degree) {
    return value(Gate.ROOT, x, constant(degree), zero, zero, 1);
  }

  /**
   * A multiple of the series whose term k is coefficient k times the product, over j below k, of
   * unit (start + j step).
   */
  public Wire series(double[] coefficients, int count, double unit, Wire start, Wire step) {
    long key = Double.doubleToRawLongBits(unit);
    for (int k = 0; k < count; k++) {
      key += Counter.mix(Double.doubleToRawLongBits(coefficients[k]) + (k + 1) * Counter.STEP);
    }
    Wire wire = gate(Gate.SERIES, key, start, step, zero, zero);
    if (wire.series == null) {
      wire.series = CentredSeries.of(coefficients, count, unit, start.central, step.central);
      wire.central = Double.isNaN(wire.series.mean()) ? Double.NaN : 1;
    }
    return wire;
  }

  /** Multiplies the likelihood by a power of x. */
  public void factor(Wire x, long power) {
    if (x.gate == Gate.EXPONENTIAL) {
      x.amount += (double) power;
    } else if (power != 0 && x.gate != Gate.CONSTANT) {
      sink(Gate.FACTOR, x, zero, zero, zero, (double) power).central = x.central;
    }
  }

  /** Multiplies it by a power of 1 + x. */
  public void factorOnePlus(Wire x, long power) {
    if (power != 0 && x.gate != Gate.CONSTANT) {
      sink(Gate.FACTOR, x, one, zero, zero, (double) power).central = 1 + x.central;
    }
  }

  /** Multiplies it by the chance of so many successes, in a given order, among so many trials. */
  public void trials(Wire odds, long successes, long trials) {
    factor(odds, successes);
    factorOnePlus(odds, -trials);
  }

  /** Adds a multiple of x y to its log. */
  public void term(Wire x, Wire y, double multiple) {
    sink(Gate.TERM, x, y, zero, zero, multiple).central = x.central * y.central;
  }

  /** A new sum, to which nothing may be added once it has been used. */
  public Wire tally() {
    return append(Gate.TALLY, 0, zero, zero, zero, zero);
  }

  public void tally(Wire tally, double amount) {
    tally.amount += amount;
    tally.central += amount;
  }

  /** Adds a multiple of x y to a tally. */
  public void tally(Wire tally, Wire x, Wire y, double multiple) {
    sink(Gate.ADD, x, y, zero, tally, multiple);
    tally.central += multiple * x.central * y.central;
  }

  /** Draws an event, as 0 or 1, and adds it to a tally. */
  public Wire drawState(Wire odds, Wire tally) {
    Wire state = append(Gate.STATE, 0, odds, zero, zero, tally);
    state.central = odds.central / (1 + odds.central);
    tally.central += state.central;
    return state;
  }

  /** Adds to a tally how many of so many independent events happen. */
  public void drawEvents(Wire odds, int events, Wire tally) {
    sink(Gate.EVENTS, odds, zero, zero, tally, events);
    tally.central += events * odds.central / (1 + odds.central);
  }

  /** The same, for a number of events that was itself drawn. */
  public void drawEvents(Wire odds, Wire events, Wire tally) {
    append(Gate.BINOMIAL, 0, odds, events, zero, tally);
    tally.central += events.central * odds.central / (1 + odds.central);
  }

  /** Adds to a tally the number of a term of a series, drawn in proportion to its size. */
  public void drawTerm(Wire series, Wire tally) {
    if (series.series().shares().length > 1) {
      sink(Gate.TERMS, series.x, series.y, series, tally, 1);
      tally.central += series.series().mean();
    }
  }

  public void drawPoisson(Wire mean, Wire tally) {
    append(Gate.POISSON, 0, mean, zero, zero, tally);
    tally.central += mean.central;
  }

  /** Adds a count whose mean is size times excess, and whose variance is 1 + excess times that. */
  public void drawNegativeBinomial(Wire size, Wire excess, Wire tally) {
    Wire oddsOfAny = size == one ? excess : expm1(multiply(size, log1p(excess)));
    append(Gate.NEGATIVE_BINOMIAL, 0, size, excess, unless(one, oddsOfAny), tally);
    tally.central += size.central * excess.central;
  }

  /** Makes a value the next of the outcomes. */
  public void report(Wire outcome) {
    reported.add(outcome);
  }

  double[] origin() {
    return origin;
  }

  Wire[] wires() {
    return wires.toArray(new Wire[0]);
  }

  List<Wire> reported() {
    return reported;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  private Wire value(Gate gate, Wire x, Wire y, Wire z, Wire w, double central) {
    Wire wire = gate(gate, 0, x, y, z, w);
    wire.central = central;
    return wire;
  }

  private Wire sink(Gate gate, Wire x, Wire y, Wire z, Wire w, double amount) {
    Wire wire = gate(gate, 0, x, y, z, w);
    wire.amount += amount;
    return wire;
  }

  /** Gates with one key are taken to be the same: one pair in 2^64 would not be. */
  private Wire gate(Gate gate, long detail, Wire x, Wire y, Wire z, Wire w) {
    long inputs = x.place * OF_X + y.place * OF_Y + z.place * OF_Z + w.place * OF_W;
    long key = Counter.mix(detail + gate.ordinal() * Counter.STEP + inputs);
    int slot = slot(key);
    Wire known = table[slot];
    if (known != null && (gate.role != Gate.Role.VALUE || wires.size() - known.asked < MEMORY)) {
      known.requests++;
      known.asked = wires.size();
      return known;
    }
    Wire wire = append(gate, key, x, y, z, w);
    table[slot] = wire;
    if (known == null && 2 * ++keyed > table.length) {
      rehash();
    }
    return wire;
  }

  private int slot(long key) {
    int slot = (int) key & (table.length - 1);
    while (table[slot] != null && table[slot].key != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** Forgets the gates that are long unused, so that the table stays in the cache. */
  private void rehash() {
    Wire[] old = table;
    table = new Wire[Math.min(4 * old.length, LONGEST_TABLE)];
    keyed = 0;
    for (Wire wire : old) {
      if (wire != null && wires.size() - wire.asked < MEMORY && 4 * keyed < table.length) {
        table[slot(wire.key)] = wire;
        keyed++;
      }
    }
  }

  private Wire append(Gate gate, long key, Wire x, Wire y, Wire z, Wire w) {
    Wire wire = new Wire(gate, wires.size(), key, x, y, z, w);
    wires.add(wire);
    return wire;
  }
}
