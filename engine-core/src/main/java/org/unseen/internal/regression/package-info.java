/** What regression models share: designs, working coordinates, priors and standard errors. */
@NullMarked
package org.unseen.internal.regression;

import org.jspecify.annotations.NullMarked;
