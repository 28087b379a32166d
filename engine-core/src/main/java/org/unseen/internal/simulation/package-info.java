/** What a model gives the engine in order to join simulation studies. */
@NullMarked
package org.unseen.internal.simulation;

import org.jspecify.annotations.NullMarked;
