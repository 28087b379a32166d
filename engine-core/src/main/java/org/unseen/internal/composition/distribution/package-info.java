/** Distribution and quantile functions of the responses that composition tests resample. */
@NullMarked
package org.unseen.internal.composition.distribution;

import org.jspecify.annotations.NullMarked;
