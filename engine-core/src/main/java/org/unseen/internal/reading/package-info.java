/** Works out what a table holds, joins other tables to it, and makes a data set of them. */
@NullMarked
package org.unseen.internal.reading;

import org.jspecify.annotations.NullMarked;
