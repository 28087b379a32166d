/**
 * The margins of a survey that a check of fit compares with their expectations. A family feeds them
 * site by site, and they write their statistics into a {@code Misfit}.
 *
 * <p>Each statistic is conditioned on, or cleared of, the totals that the parameters were fitted
 * to. Otherwise a posterior predictive check, which uses the data twice, would seldom reject.
 */
@NullMarked
package org.unseen.internal.margin;

import org.jspecify.annotations.NullMarked;
