/**
 * The kernels on the Vector API, each with the bits of its scalar twin.
 *
 * <p>No method takes or returns a vector. C2 stops inlining after a few dozen vector operations,
 * and a vector that crosses a call is boxed. So each loop is whole in one method, and longer
 * computations are passes over arrays.
 */
@NullMarked
package org.unseen.internal.simd;

import org.jspecify.annotations.NullMarked;
