/** The hot loops' interfaces, their scalar implementations, and the choice of a back end. */
@NullMarked
package org.unseen.internal.kernel;

import org.jspecify.annotations.NullMarked;
