/** Lists padded with species or animals never seen (Royle, Dorazio and Link 2007). */
@NullMarked
package org.unseen.internal.augment;

import org.jspecify.annotations.NullMarked;
