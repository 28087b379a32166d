/** Tests of change in community composition, by resampling the residuals of whole sites. */
@NullMarked
package org.unseen.internal.composition;

import org.jspecify.annotations.NullMarked;
