/** The occupancy model of one species (MacKenzie et al. 2002). */
@NullMarked
package org.unseen.internal.family.occupancy;

import org.jspecify.annotations.NullMarked;
