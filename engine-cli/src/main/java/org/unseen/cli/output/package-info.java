/** The folder in which a fit is saved: writing its files, and reading them back. */
@NullMarked
package org.unseen.cli.output;

import org.jspecify.annotations.NullMarked;
