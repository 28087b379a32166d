/**
 * Three-level occupancy: sites, samples from them, and replicates of each (Nichols et al. 2008).
 */
@NullMarked
package org.unseen.internal.family.threelevel;

import org.jspecify.annotations.NullMarked;
