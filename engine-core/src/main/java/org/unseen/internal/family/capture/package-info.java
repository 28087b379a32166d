/** Mark-recapture in a closed population: the models M0, Mt, Mb and Mh of Otis et al. (1978). */
@NullMarked
package org.unseen.internal.family.capture;

import org.jspecify.annotations.NullMarked;
