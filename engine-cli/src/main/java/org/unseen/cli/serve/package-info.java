/** The engine kept running for the R package, which talks to it over its standard streams. */
@NullMarked
package org.unseen.cli.serve;

import org.jspecify.annotations.NullMarked;
