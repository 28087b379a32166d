/** Functions of a fit's parameters, with their uncertainty. */
@NullMarked
package org.unseen.internal.derived;

import org.jspecify.annotations.NullMarked;
