/** Elementary and special functions and small matrices, with the same bits on every JDK. */
@NullMarked
package org.unseen.internal.math;

import org.jspecify.annotations.NullMarked;
