/** The benchmarks, and the harness that writes their figures into the manual. */
@NullMarked
package org.unseen.benchmarks;

import org.jspecify.annotations.NullMarked;
