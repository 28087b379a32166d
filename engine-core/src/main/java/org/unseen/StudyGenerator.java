package org.unseen;

/**
 * A generator of your own, in place of a model's simulator. Many threads call it at once. It should
 * keep no state and take all its randomness from the replicate, so that any replicate can be
 * repeated.
 */
@FunctionalInterface
public interface StudyGenerator {
  /**
   * Makes one data set, and gives it to the replicate with its truth. An {@link InputException}
   * counts as a failure of this replicate's fits; any other exception stops the study.
   */
  void generate(StudyReplicate replicate);
}
