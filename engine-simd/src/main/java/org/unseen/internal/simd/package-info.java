/**
 * The kernels on the Vector API, each with the bits of its scalar twin.
 *
 * <p>No method takes or returns a vector. C2 stops inlining after a few dozen vector operations,
 * and a vector that crosses a call is boxed. So each loop is whole in one method, and longer
 * computations are passes over arrays.
 *
 * <p>A vector that a loop carries is only ever an argument, as in {@code term.add(sum)}, and {@code
 * zero.add(sum)} brings it out. As a receiver it needs a check of its class. JDK 17 counts the
 * failed checks of all the Vector API's shared methods against {@code -XX:PerMethodTrapLimit}, and
 * past that limit it boxes the receiver. The launcher raises the limit as a second defence.
 */
@NullMarked
package org.unseen.internal.simd;

import org.jspecify.annotations.NullMarked;
