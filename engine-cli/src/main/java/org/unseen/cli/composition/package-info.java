/** The results of a composition test, as text, JSON and a report. */
@NullMarked
package org.unseen.cli.composition;

import org.jspecify.annotations.NullMarked;
