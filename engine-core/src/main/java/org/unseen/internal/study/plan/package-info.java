/** A study as its file describes it: scenarios, fits, and the work of one replicate. */
@NullMarked
package org.unseen.internal.study.plan;

import org.jspecify.annotations.NullMarked;
