/**
 * What models of one species share: a likelihood that is a product over sites, worked in blocks.
 */
@NullMarked
package org.unseen.internal.sitewise;

import org.jspecify.annotations.NullMarked;
