/** What a model family gives the engine, and the options that users give a family. */
@NullMarked
package org.unseen.internal.model;

import org.jspecify.annotations.NullMarked;
