/** Prior distributions, and the matching of users' priors to parameters. */
@NullMarked
package org.unseen.internal.prior;

import org.jspecify.annotations.NullMarked;
