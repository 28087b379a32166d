/** What people see in a terminal: tables, warnings and progress. */
@NullMarked
package org.unseen.cli.terminal;

import org.jspecify.annotations.NullMarked;
