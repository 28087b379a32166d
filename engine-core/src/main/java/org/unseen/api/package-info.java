/** The public Java API. Start from {@link org.unseen.api.Unseen}. */
@NullMarked
package org.unseen.api;

import org.jspecify.annotations.NullMarked;
