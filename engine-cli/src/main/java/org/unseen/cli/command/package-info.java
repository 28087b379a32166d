/** One class for each command, and the options they share. */
@NullMarked
package org.unseen.cli.command;

import org.jspecify.annotations.NullMarked;
