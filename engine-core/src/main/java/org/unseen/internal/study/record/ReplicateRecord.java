package org.unseen.internal.study.record;

import java.util.List;

/**
 * All that is kept of one replicate.
 *
 * @param number from 1
 * @param version of the engine that computed it
 * @param fits in the order of the study's fits
 */
public record ReplicateRecord(int number, String version, List<FitRecord> fits) {}
