/** Log densities and their maximisation. */
@NullMarked
package org.unseen.internal.optimise;

import org.jspecify.annotations.NullMarked;
