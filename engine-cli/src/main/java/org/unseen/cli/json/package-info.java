/** Reading and writing JSON. */
@NullMarked
package org.unseen.cli.json;

import org.jspecify.annotations.NullMarked;
