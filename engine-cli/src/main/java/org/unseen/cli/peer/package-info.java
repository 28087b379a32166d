/** Writes programs for JAGS and Stan, runs them, and sets their results beside ours. */
@NullMarked
package org.unseen.cli.peer;

import org.jspecify.annotations.NullMarked;
