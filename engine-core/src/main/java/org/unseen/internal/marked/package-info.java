/**
 * What the models of marked animals with formulas share: animals tallied by kind, and checks of
 * fit.
 */
@NullMarked
package org.unseen.internal.marked;

import org.jspecify.annotations.NullMarked;
