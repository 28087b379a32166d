package org.unseen.internal.model;

/**
 * One way in which data can depart from a model, which a check of fit tests by its own statistic.
 *
 * @param name its key in results, such as "visits"
 * @param title what is compared, for people, such as "detections by visit"
 * @param advice a sentence or two on what a misfit here means, and what to try
 */
public record Aspect(String name, String title, String advice) {}
