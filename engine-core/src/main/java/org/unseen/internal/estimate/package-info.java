/** Classical estimators of a population's size or total, which need no sampler. */
@NullMarked
package org.unseen.internal.estimate;

import org.jspecify.annotations.NullMarked;
