/** What the occupancy models of several species share: their data, site terms and Gibbs steps. */
@NullMarked
package org.unseen.internal.multispecies;

import org.jspecify.annotations.NullMarked;
