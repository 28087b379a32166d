/** What a command needs to know of the program that called it, if that was not a shell. */
@NullMarked
package org.unseen.cli.caller;

import org.jspecify.annotations.NullMarked;
