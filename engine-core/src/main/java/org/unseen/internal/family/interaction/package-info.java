/** Occupancy of a few species whose presences depend on one another. */
@NullMarked
package org.unseen.internal.family.interaction;

import org.jspecify.annotations.NullMarked;
