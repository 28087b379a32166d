/** The files, tables and report of a simulation study. */
@NullMarked
package org.unseen.cli.study;

import org.jspecify.annotations.NullMarked;
