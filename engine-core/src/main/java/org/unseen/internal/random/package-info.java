/** Random streams that belong to pieces of work, and the variates drawn from them. */
@NullMarked
package org.unseen.internal.random;

import org.jspecify.annotations.NullMarked;
