/** Fits that ignore detection, to show what modelling it buys. */
@NullMarked
package org.unseen.internal.naive;

import org.jspecify.annotations.NullMarked;
