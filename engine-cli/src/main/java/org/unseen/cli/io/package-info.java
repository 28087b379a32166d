/** Reads tables from the files that people have, and writes files whole or not at all. */
@NullMarked
package org.unseen.cli.io;

import org.jspecify.annotations.NullMarked;
