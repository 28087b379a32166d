/** The page that reports a fit, for any model. */
@NullMarked
package org.unseen.cli.report;

import org.jspecify.annotations.NullMarked;
