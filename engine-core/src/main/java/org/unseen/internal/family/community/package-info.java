/** Occupancy and richness of a community, with species' coefficients drawn around common means. */
@NullMarked
package org.unseen.internal.family.community;

import org.jspecify.annotations.NullMarked;
