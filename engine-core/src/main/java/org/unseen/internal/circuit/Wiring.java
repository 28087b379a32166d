package org.unseen.internal.circuit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A circuit laid out for running: the gates that are needed, each with its precision and the arrays
 * that it reads and writes. Immutable, and shared by all chains.
 *
 * <p>Rounding errors of different gates mostly cancel. But that of a gate which many sites share is
 * multiplied by their number, so it is <em>wide</em>: it works in double precision, as do its
 * inputs. Draws are never wide.
 */
public final class Wiring {
  /** A step's entries in the {@link #code}: its flags, its two outputs, and its inputs. */
  static final int STRIDE = 7;

  static final int NARROW_OUT = 1;
  static final int WIDE_OUT = 2;
  static final int INPUTS = 3;

  static final int SCORED = 1;
  static final int WIDE = 2;

  /** It is read in single precision. */
  static final int NARROW = 4;

  /** A gate is wide if its rounding error would count so many times. */
  static final int MOST_WEIGHT = 256;

  /** A central value beyond this leaves single precision too little room. */
  private static final double LARGEST = 1e20;

  private static final double LARGEST_WIDE = 1e200;

  /** Floats count exactly up to 4 times this. */
  private static final double LARGEST_OUTCOME = 0x1p22;

  final double[] origin;
  final Wire[] steps;
  final int[] code;

  /** The arrays that hold the outcomes in the end. */
  final int[] outcomes;

  /** The log-likelihood's linear part, which is the powers of its exponentials. */
  final double[] slopes;

  /** At the first coefficient of each design, the number of its columns. */
  final int[] widths;

  /** There too, the squared shift of those coefficients that could take a row out of reach. */
  final double[] reaches;

  private final Pool narrow = new Pool();
  private final Pool wide = new Pool();

  /** Numbers arrays, and hands out the one last freed, which is still in the cache. */
  private static final class Pool {
    private int[] free = new int[64];
    private int spare;
    private int count;

    int take() {
      return spare > 0 ? free[--spare] : count++;
    }

    void release(int array) {
      free = spare == free.length ? Arrays.copyOf(free, 2 * spare) : free;
      free[spare++] = array;
    }
  }

  private Wiring(Circuit circuit, Wire[] wires, byte[] flags, int[] lastUses, int count) {
    origin = circuit.origin();
    steps = new Wire[count];
    code = new int[STRIDE * count];
    slopes = new double[origin.length];
    widths = new int[origin.length];
    reaches = new double[origin.length];
    Arrays.fill(reaches, Double.POSITIVE_INFINITY);
    int[] starts = new int[flags.length];
    int step = 0;
    for (Wire wire : wires) {
      if (wire.row != null) {
        addRow(wire);
      }
      if (flags[wire.place] != 0) {
        starts[wire.place] = STRIDE * step;
        steps[step++] = wire;
        connect(wire, flags[wire.place], starts, lastUses);
      }
    }
    outcomes = new int[circuit.reported().size()];
    for (int k = 0; k < outcomes.length; k++) {
      outcomes[k] = code[starts[circuit.reported().get(k).place] + NARROW_OUT];
    }
  }

  /**
   * Null if the circuit cannot serve.
   *
   * @param precise whether the whole likelihood is to be in double precision
   */
  static @Nullable Wiring of(Circuit circuit, boolean precise) {
    if (circuit.isAbandoned()) {
      return null;
    }
    Wire[] wires = circuit.wires();
    byte[] flags = new byte[wires.length];
    int[] lastUses = new int[wires.length];
    for (Wire outcome : circuit.reported()) {
      if (!(outcome.central < LARGEST_OUTCOME)) {
        return null;
      }
      flags[outcome.place] = NARROW;
      lastUses[outcome.place] = wires.length;
    }
    int count = 0;
    for (int i = wires.length - 1; i >= 0; i--) {
      Wire wire = wires[i];
      int own = flags(wire, flags[i], precise);
      if ((own & SCORED) != 0 && isBeyond(wire, precise ? LARGEST_WIDE : LARGEST)) {
        return precise ? null : of(circuit, true);
      }
      flags[i] = (byte) own;
      if (own != 0) {
        count++;
        demand(wire, (own & SCORED) | ((own & WIDE) == 0 ? NARROW : WIDE), flags, lastUses);
      }
    }
    return new Wiring(circuit, wires, flags, lastUses, count);
  }

  /** Odds that come from a hazard may overflow, which stands for certainty. */
  private static boolean isBeyond(Wire wire, double largest) {
    return (!(wire.central < largest) && wire.gate != Gate.EXPM1)
        || (wire.gate == Gate.FACTOR && wire.central < 1 / largest);
  }

  /** A gate's flags, from those that its users gave it. */
  private static int flags(Wire wire, int demanded, boolean precise) {
    if (wire.gate.role == Gate.Role.ADDITION || wire.gate == Gate.STATE) {
      return NARROW;
    }
    double weight = wire.requests;
    if (wire.gate.role == Gate.Role.SCORE) {
      if (wire.amount == 0) {
        return 0;
      }
      weight = Math.abs(wire.amount) * (wire.gate == Gate.TERM ? wire.central : 1);
    } else if ((demanded & SCORED) == 0) {
      return demanded;
    } else if (wire.gate == Gate.EXPONENTIAL) {
      weight = Math.max(weight, Math.abs(wire.amount));
    }
    boolean heavy = precise || (weight >= MOST_WEIGHT && wire.gate != Gate.CONSTANT);
    return demanded | SCORED | (heavy ? WIDE : 0);
  }

  private static void demand(Wire wire, int wanted, byte[] flags, int[] lastUses) {
    demand(wire.x.place, wire.place, wanted, flags, lastUses);
    demand(wire.y.place, wire.place, wanted, flags, lastUses);
    demand(wire.z.place, wire.place, wanted, flags, lastUses);
    demand(wire.w.place, wire.place, wanted, flags, lastUses);
  }

  private static void demand(int input, int user, int wanted, byte[] flags, int[] lastUses) {
    flags[input] |= (byte) wanted;
    lastUses[input] = Math.max(lastUses[input], user);
  }

  /** Gives a gate its arrays, and frees those that it is the last to read. */
  private void connect(Wire wire, int flags, int[] starts, int[] lastUses) {
    int at = starts[wire.place];
    boolean valued = wire.gate.role == Gate.Role.VALUE;
    code[at] = flags;
    code[at + NARROW_OUT] = valued && (flags & NARROW) != 0 ? narrow.take() : 0;
    code[at + WIDE_OUT] = valued && (flags & WIDE) != 0 ? wide.take() : 0;
    int precision = (flags & WIDE) == 0 ? NARROW_OUT : WIDE_OUT;
    code[at + INPUTS] = code[read(wire.x, wire, starts, lastUses) + precision];
    code[at + INPUTS + 1] = code[read(wire.y, wire, starts, lastUses) + precision];
    code[at + INPUTS + 2] = code[read(wire.z, wire, starts, lastUses) + precision];
    code[at + INPUTS + 3] = code[read(wire.w, wire, starts, lastUses) + precision];
    if (valued && lastUses[wire.place] == 0) {
      release(at);
    }
  }

  /** Where an input's code starts. */
  private int read(Wire input, Wire user, int[] starts, int[] lastUses) {
    if (lastUses[input.place] == user.place) {
      lastUses[input.place] = -1;
      release(starts[input.place]);
    }
    return starts[input.place];
  }

  private void release(int at) {
    if ((code[at] & NARROW) != 0) {
      narrow.release(code[at + NARROW_OUT]);
    }
    if ((code[at] & WIDE) != 0) {
      wide.release(code[at + WIDE_OUT]);
    }
  }

  private void addRow(Wire wire) {
    LinearRow row = wire.row();
    double squares = 0;
    for (int j = 0; j < row.columns().length; j++) {
      slopes[row.first() + j] += wire.amount * row.value(j);
      squares += row.value(j) * row.value(j);
    }
    double reach = wire.reach();
    widths[row.first()] = row.columns().length;
    if (reach * reach < reaches[row.first()] * squares) {
      reaches[row.first()] = reach * reach / squares;
    }
  }

  int narrowArrays() {
    return narrow.count;
  }

  int wideArrays() {
    return wide.count;
  }
}
