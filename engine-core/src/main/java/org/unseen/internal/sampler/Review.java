package org.unseen.internal.sampler;

import java.util.List;

/**
 * What a sampler has to say of its own draws.
 *
 * @param warnings in plain words
 * @param sound false if the draws are known to leave out part of the posterior, or to be too few
 */
public record Review(List<String> warnings, boolean sound) {
  public static final Review CLEAN = new Review(List.of(), true);
}
