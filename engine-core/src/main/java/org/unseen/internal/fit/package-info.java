/** From data and options to a result: chooses the family, runs its method and summarises. */
@NullMarked
package org.unseen.internal.fit;

import org.jspecify.annotations.NullMarked;
