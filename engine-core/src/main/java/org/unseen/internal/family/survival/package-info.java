/** The Cormack-Jolly-Seber model of the survival of marked animals. */
@NullMarked
package org.unseen.internal.family.survival;

import org.jspecify.annotations.NullMarked;
