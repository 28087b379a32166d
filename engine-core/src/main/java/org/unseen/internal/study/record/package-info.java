/** What a study keeps of each replicate, and the folder in which it keeps it. */
@NullMarked
package org.unseen.internal.study.record;

import org.jspecify.annotations.NullMarked;
