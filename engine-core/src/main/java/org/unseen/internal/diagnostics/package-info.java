/** Summaries of posterior draws, and whether their chains have converged. */
@NullMarked
package org.unseen.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
