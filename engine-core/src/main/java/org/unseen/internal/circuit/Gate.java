package org.unseen.internal.circuit;

import java.util.Arrays;
import org.unseen.internal.kernel.BatchKernels;

/**
 * What a {@link Wire} does with its inputs x, y, z and w. Each has a method of its own: the JIT
 * compiler would inline every kernel into a switch, and take 0.2 s over it while the rest wait.
 */
enum Gate {
  CONSTANT(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      Arrays.fill(on.out(), (float) wire.central);
    }
  },
  EXPONENTIAL(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.exponential(on.shifts, wire.row().single(), on.out());
    }
  },
  PROBIT_ODDS(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.probitOdds(on.shifts, wire.row().single(), on.out());
    }
  },
  /** x y + z. */
  MULTIPLY_ADD(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.multiplyAdd(on.x(), on.y(), on.z(), on.out());
    }
  },
  /** x / (y z + w). */
  QUOTIENT(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.quotient(on.x(), on.y(), on.z(), on.w(), on.out());
    }
  },
  /** x y + x + y. */
  EITHER(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.either(on.x(), on.y(), on.out());
    }
  },
  /** y z where the state x is 1, and y w where it is 0. */
  CHOOSE(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.choose(on.x(), on.y(), on.z(), on.w(), on.out());
    }
  },
  EXPM1(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.expm1(on.x(), on.out());
    }
  },
  LOG1P(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.log1p(on.x(), on.out());
    }
  },
  /** The root of x of the degree y. */
  ROOT(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.root(wire.y.central);
    }
  },
  /** With the start x and the step y. */
  SERIES(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.series(wire.series().single(), on.x(), wire.y.isZero() ? null : on.y(), on.out());
    }
  },
  /** A sum to which later gates add. */
  TALLY(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      Arrays.fill(on.out(), (float) wire.amount);
    }
  },
  /** An event with the odds x, which is also added to the tally w. */
  STATE(Role.VALUE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.draws.state(kernels, on.x(), on.rng(), on.out(), on.w());
    }
  },
  /** A power of x + y, where y is 0 or 1. */
  FACTOR(Role.SCORE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.scores.factor(kernels, wire, on.x());
    }
  },
  /** A multiple of x y, in the log-likelihood. */
  TERM(Role.SCORE) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.scores.term(kernels, wire, on.x(), on.y());
    }
  },
  /** A multiple of x y. */
  ADD(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      kernels.addProduct(on.x(), on.y(), 0, (float) wire.amount, on.w());
    }
  },
  /** How many of some events with the odds x happen. */
  EVENTS(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.draws.events(kernels, on.x(), (int) wire.amount, on.rng(), on.w());
    }
  },
  /** How many of y events with the odds x happen. */
  BINOMIAL(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      LaneDraws.binomial(on.x(), on.y(), on.rng(), on.w());
    }
  },
  /** The sum of the numbers of some terms of the series z, whose start is x and whose step is y. */
  TERMS(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.draws.terms(kernels, wire, on.x(), on.y(), on.z(), on.rng(), on.w());
    }
  },
  /** A count with the mean x. */
  POISSON(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      LaneDraws.poisson(on.x(), on.rng(), on.w());
    }
  },
  /** A count with the size x and the mean x y, whose chance of being 0 is z. */
  NEGATIVE_BINOMIAL(Role.ADDITION) {
    @Override
    void run(BatchKernels kernels, Wire wire, NarrowGates on) {
      on.negativeBinomials().draw(kernels, wire, on.x(), on.y(), on.z(), on.rng(), on.w());
    }
  };

  /** Whether a gate gives a value, enters the likelihood, or adds to the tally w. */
  enum Role {
    VALUE,
    SCORE,
    ADDITION
  }

  final Role role;

  Gate(Role role) {
    this.role = role;
  }

  /** Works in single precision. */
  abstract void run(BatchKernels kernels, Wire wire, NarrowGates on);
}
