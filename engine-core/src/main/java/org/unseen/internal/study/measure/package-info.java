/** How well the fits of a study did: performance measures and the test of calibration. */
@NullMarked
package org.unseen.internal.study.measure;

import org.jspecify.annotations.NullMarked;
