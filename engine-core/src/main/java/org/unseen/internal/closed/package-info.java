/**
 * What models of one closed season share: occupancy and N-mixtures, with their analytic Hessian,
 * Gibbs sampler and EM.
 */
@NullMarked
package org.unseen.internal.closed;

import org.jspecify.annotations.NullMarked;
