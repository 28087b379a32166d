/** Formulas in the notation of R, and the design matrices that they make from a frame. */
@NullMarked
package org.unseen.internal.formula;

import org.jspecify.annotations.NullMarked;
