/**
 * Random intercepts in any model of one species: Laplace's approximation, and a sampler of the
 * effects.
 */
@NullMarked
package org.unseen.internal.groups;

import org.jspecify.annotations.NullMarked;
