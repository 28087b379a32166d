/** N-mixture models of repeated counts (Royle 2004). */
@NullMarked
package org.unseen.internal.family.nmixture;

import org.jspecify.annotations.NullMarked;
