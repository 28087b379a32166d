/** Numbers and names as text, the same on every JDK and in every locale. */
@NullMarked
package org.unseen.internal.text;

import org.jspecify.annotations.NullMarked;
