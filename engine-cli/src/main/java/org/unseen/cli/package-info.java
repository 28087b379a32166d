/** The entry point of the unseen command. */
@NullMarked
package org.unseen.cli;

import org.jspecify.annotations.NullMarked;
