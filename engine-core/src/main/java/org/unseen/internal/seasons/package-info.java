/**
 * What models of several seasons report: each season's total and mean, and the growth of the mean.
 */
@NullMarked
package org.unseen.internal.seasons;

import org.jspecify.annotations.NullMarked;
