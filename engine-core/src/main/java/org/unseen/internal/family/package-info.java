/** The families of models, each in a package of its own, and what a family is. */
@NullMarked
package org.unseen.internal.family;

import org.jspecify.annotations.NullMarked;
