/** Where a study gets data sets that it does not simulate. */
@NullMarked
package org.unseen.internal.study.supply;

import org.jspecify.annotations.NullMarked;
