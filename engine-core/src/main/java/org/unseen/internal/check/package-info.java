/**
 * What follows a fit, for every family alike: predictions and latent states with intervals,
 * goodness of fit, and predictive scores. Results never depend on the number of threads.
 */
@NullMarked
package org.unseen.internal.check;

import org.jspecify.annotations.NullMarked;
