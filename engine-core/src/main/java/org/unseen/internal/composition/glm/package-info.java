/** Maximum-likelihood fits of many generalised linear models that share one design. */
@NullMarked
package org.unseen.internal.composition.glm;

import org.jspecify.annotations.NullMarked;
