/** Runs simulation studies: here, in shards or on a cluster, and resuming what was begun. */
@NullMarked
package org.unseen.internal.study;

import org.jspecify.annotations.NullMarked;
