/** Tables of text, and the surveys, matrices and capture histories that they hold. */
@NullMarked
package org.unseen.internal.data;

import org.jspecify.annotations.NullMarked;
