/** Species richness with beta-distributed occupancy and detection, and no covariates. */
@NullMarked
package org.unseen.internal.family.richness;

import org.jspecify.annotations.NullMarked;
