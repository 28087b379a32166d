/**
 * Likelihoods and draws for a batch of points, with one in each lane. A family writes its formulas
 * once, site by site, on a {@link org.unseen.internal.circuit.Circuit}, and this package finds what
 * the sites share, keeps products in range and chooses each value's precision.
 */
@NullMarked
package org.unseen.internal.circuit;

import org.jspecify.annotations.NullMarked;
