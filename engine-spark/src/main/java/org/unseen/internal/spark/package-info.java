/** A study's replicates as Apache Spark tasks. */
@NullMarked
package org.unseen.internal.spark;

import org.jspecify.annotations.NullMarked;
