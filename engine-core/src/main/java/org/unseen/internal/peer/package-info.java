/** Programs for JAGS and Stan. They hold numbers only, so users' text never reaches code. */
@NullMarked
package org.unseen.internal.peer;

import org.jspecify.annotations.NullMarked;
