/** The vocabulary shared by the engine and its public API: choices, results and errors. */
@NullMarked
package org.unseen;

import org.jspecify.annotations.NullMarked;
