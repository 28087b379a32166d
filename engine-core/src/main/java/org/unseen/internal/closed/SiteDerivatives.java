package org.unseen.internal.closed;

import java.util.List;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SlotScores;

/**
 * The derivatives of each site's log-likelihood in one block, and the E-step behind them.
 *
 * <p>Apart from a term linear in its counts, a site depends on its visits only through one number,
 * {@link Detection#logMissed}. That stands for detection in {@link #score} and {@link #curvature},
 * and the visits' arrays carry the chain rule on to each visit's predictor.
 */
public final class SiteDerivatives implements SlotScores {
  private static final int PARTS = 3;

  private final double[][] scores;
  private final double[][] curvatures;
  private final double[] sizeScore;
  private final double[] present;
  private final double[] abundance;
  private final double[] visitScore;
  private final double[] visitSlope;
  private final double[] visitCurvature;

  /** Room for any of these blocks. */
  public SiteDerivatives(List<SiteBlock> blocks) {
    int sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    int cells = SiteLayout.capacity(blocks, Part.DETECTION);
    scores = new double[PARTS][sites];
    curvatures = new double[PARTS * (PARTS + 1) / 2][sites];
    sizeScore = new double[sites];
    present = new double[sites];
    abundance = new double[sites];
    visitScore = new double[cells];
    visitSlope = new double[cells];
    visitCurvature = new double[cells];
  }

  @Override
  public double[] ofSlots(Part part) {
    return part == Part.DETECTION ? visitScore : score(part);
  }

  @Override
  public double[] ofScalar(int scalar) {
    return sizeScore;
  }

  /** The first derivative by a part. */
  public double[] score(Part part) {
    return scores[place(part)];
  }

  /** Minus the second derivative by two parts, in either order. */
  public double[] curvature(Part one, Part other) {
    int larger = Math.max(place(one), place(other));
    return curvatures[larger * (larger + 1) / 2 + Math.min(place(one), place(other))];
  }

  /** The first derivative by the log of a negative binomial's size. */
  public double[] sizeScore() {
    return sizeScore;
  }

  /** The chance that a site is occupied, given its data, in a model with an occupancy part. */
  public double[] present() {
    return present;
  }

  /** The mean of N given the site's data and that it is occupied, in a model with abundance. */
  public double[] abundance() {
    return abundance;
  }

  /** The first derivative by a visit's predictor. */
  public double[] visitScore() {
    return visitScore;
  }

  /** The derivative of the site's logMissed by a visit's predictor. */
  public double[] visitSlope() {
    return visitSlope;
  }

  /** Minus the second derivative by a visit's predictor, were the latent states known. */
  public double[] visitCurvature() {
    return visitCurvature;
  }

  private static int place(Part part) {
    return part == Part.ABUNDANCE ? 0 : part == Part.OCCUPANCY ? 1 : 2;
  }
}
