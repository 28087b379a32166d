/** Markov chains, their tuning, and the scheduler that runs them. */
@NullMarked
package org.unseen.internal.sampler;

import org.jspecify.annotations.NullMarked;
