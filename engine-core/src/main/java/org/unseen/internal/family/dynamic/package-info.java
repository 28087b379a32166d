/** Dynamic occupancy: sites are colonised and lost between seasons (MacKenzie et al. 2003). */
@NullMarked
package org.unseen.internal.family.dynamic;

import org.jspecify.annotations.NullMarked;
