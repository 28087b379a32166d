/**
 * The size of a closed population whose animals have covariates, by Huggins's conditional
 * likelihood.
 */
@NullMarked
package org.unseen.internal.family.huggins;

import org.jspecify.annotations.NullMarked;
