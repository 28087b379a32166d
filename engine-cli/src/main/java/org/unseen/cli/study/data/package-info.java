/** Finds the data sets that a study's {@code [data]} names, and reads each when its turn comes. */
@NullMarked
package org.unseen.cli.study.data;

import org.jspecify.annotations.NullMarked;
