/** Smooth terms in the models of one species, and expectation-maximisation. */
@NullMarked
package org.unseen.internal.additive;

import org.jspecify.annotations.NullMarked;
