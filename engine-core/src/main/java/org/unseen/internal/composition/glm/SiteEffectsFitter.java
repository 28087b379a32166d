package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;
import static org.unseen.internal.composition.glm.Tolerances.ROUNDING;
import static org.unseen.internal.composition.glm.Tolerances.SPREAD_STEP;
import static org.unseen.internal.composition.glm.Tolerances.TOLERANCE;

import java.util.Arrays;
import java.util.List;

/**
 * Fits all species at once, with an effect for each site that they share. The Hessian is never
 * formed: conjugate gradients need only its products, so time and memory are linear in the cells.
 *
 * <p>Site effects and the species' common coefficients are not separately identified, and a site or
 * group of zeros has its maximum at infinity. Damping each block by the size of its gradient
 * (Polyak 2009) keeps every step finite, and fades as the fit converges.
 */
public final class SiteEffectsFitter implements ConjugateGradients.Operator {
  private static final int MOST_EVALUATIONS = 1000;
  private static final double LEAST_DIAGONAL = 1e-100;
  private static final double MOST_REACHES = 1e3;

  private final LaneDesign design;
  private final Likelihood likelihood;
  private final int sites;
  private final SpeciesBlock[] blocks;
  private final ConjugateGradients solver;

  /** Where each species' spread is among the parameters; empty if the family has none. */
  private final int[] spreads;

  private final double[] accepted;
  private final double[] trial;
  private final double[] gradient;
  private final double[] diagonal;
  private final double[] direction;
  private final double[] siteLevels;
  private final double[] siteDamping;

  public SiteEffectsFitter(LaneDesign design, Likelihood likelihood, int species) {
    this.design = design;
    this.likelihood = likelihood;
    sites = design.sites;
    blocks = new SpeciesBlock[(species + WIDTH - 1) / WIDTH];
    int blockSize = (design.rank + 1) * WIDTH;
    for (int b = 0; b < blocks.length; b++) {
      int count = Math.min(WIDTH, species - b * WIDTH);
      blocks[b] = new SpeciesBlock(design, likelihood, sites + b * blockSize, count);
    }
    spreads = new int[likelihood.hasSpread() ? species : 0];
    Arrays.setAll(spreads, j -> blocks[j / WIDTH].spreadIndex(j % WIDTH));
    int size = sites + blocks.length * blockSize;
    solver = new ConjugateGradients(size);
    accepted = new double[size];
    trial = new double[size];
    gradient = new double[size];
    diagonal = new double[size];
    direction = new double[size];
    siteLevels = new double[sites];
    siteDamping = new double[sites];
  }

  /** Moves the species and the site effects from where they start to their maximum. */
  public void fit(List<Regression> species, double[] offset, double[] siteEffects) {
    System.arraycopy(siteEffects, 0, trial, 0, sites);
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].load(species.subList(b * WIDTH, species.size()), trial);
    }
    boolean converged = maximise(offset, species.get(0).scale, true);
    if (likelihood.hasSpread() && !likelihood.isContinuous() && oneCouldDominate(species)) {
      converged = searchAgain(species, offset, converged);
    }
    System.arraycopy(trial, 0, siteEffects, 0, sites);
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].store(species.subList(b * WIDTH, species.size()), trial);
    }
    for (Regression fit : species) {
      fit.converged = converged;
    }
    likelihood.finish(species);
  }

  /**
   * Whether one species, were it Poisson, could weigh as much in the site effects as all the rest.
   */
  private boolean oneCouldDominate(List<Regression> species) {
    double allWeights = design.kernels.vectors().sum(diagonal, sites);
    for (Regression fit : species) {
      if (2 * design.kernels.vectors().sum(fit.response, sites) > allWeights) {
        return true;
      }
    }
    return false;
  }

  /**
   * With a dispersion for each species the likelihood can have several peaks, as the site effects
   * may follow one abundant species or another. This climbs again from the one maximum that there
   * is when all have the same dispersion, and keeps the higher peak. Returns whether that one
   * converged.
   */
  private boolean searchAgain(List<Regression> species, double[] offset, boolean converged) {
    double[] first = trial.clone();
    double firstObjective = evaluate(offset);
    for (int j = 0; j < spreads.length; j++) {
      trial[spreads[j]] = likelihood.startingSpread(species.get(j).scale);
    }
    double scale = species.get(0).scale;
    maximise(offset, scale, false);
    boolean again = maximise(offset, scale, true);
    if (again && evaluate(offset) > firstObjective) {
      return true;
    }
    System.arraycopy(first, 0, trial, 0, first.length);
    evaluate(offset);
    return converged;
  }

  /** Leaves the best parameters in {@link #trial}, and returns whether they are a maximum. */
  private boolean maximise(double[] offset, double scale, boolean freeSpreads) {
    double tolerance = TOLERANCE * likelihood.unit(scale) * blocks.length * WIDTH;
    double reach = likelihood.reach(scale);
    double radius = reach;
    double nextRadius = reach;
    double best = -Double.MAX_VALUE;
    double share = 1;
    System.arraycopy(trial, 0, accepted, 0, trial.length);
    Arrays.fill(direction, 0);
    for (int i = 0; i < MOST_EVALUATIONS; i++) {
      double objective = evaluate(offset);
      if (objective + tolerance + ROUNDING * Math.abs(objective) >= best) {
        best = objective;
        System.arraycopy(trial, 0, accepted, 0, trial.length);
        radius = nextRadius;
        linearise(radius, freeSpreads);
        solver.solve(this, gradient, tolerance / 1000, direction, design.kernels.vectors());
        double expectedGain = design.kernels.vectors().dot(gradient, direction, direction.length);
        if (Math.abs(expectedGain) < tolerance) {
          return true;
        }
        nextRadius = Math.min(2 * radius, MOST_REACHES * reach);
        share = longestShare();
      } else {
        nextRadius = Math.max(radius / 2, reach / 4);
        share /= 2;
      }
      step(share);
    }
    step(0);
    evaluate(offset);
    return false;
  }

  private double evaluate(double[] offset) {
    design.kernels.vectors().add(offset, trial, siteLevels, sites);
    double sum = 0;
    for (SpeciesBlock block : blocks) {
      sum += block.evaluate(trial, siteLevels);
    }
    return sum;
  }

  /** The share of the direction that moves no spread too far. */
  private double longestShare() {
    double longest = 2 * SPREAD_STEP;
    for (int at : spreads) {
      longest = Math.max(longest, Math.abs(direction[at]));
    }
    return 2 * SPREAD_STEP / longest;
  }

  private void step(double share) {
    System.arraycopy(accepted, 0, trial, 0, trial.length);
    design.kernels.vectors().axpy(share, direction, trial, trial.length);
    for (int at : spreads) {
      trial[at] = Math.max(trial[at], 0);
    }
  }

  private void linearise(double radius, boolean freeSpreads) {
    Arrays.fill(gradient, 0, sites, 0);
    Arrays.fill(diagonal, 0, sites, 0);
    for (SpeciesBlock block : blocks) {
      block.linearise(radius, gradient, diagonal);
    }
    for (int i = 0; i < sites; i++) {
      siteDamping[i] = Math.abs(gradient[i]) / radius;
      diagonal[i] = Math.abs(diagonal[i]) + siteDamping[i] + LEAST_DIAGONAL;
    }
    tieSpreads(gradient);
    tieSpreads(diagonal);
    for (int at : spreads) {
      double room = gradient[at] < 0 ? Math.min(SPREAD_STEP, accepted[at]) : SPREAD_STEP;
      if (!freeSpreads || room < TOLERANCE) {
        // Held still: the preconditioner keeps it out of every search direction.
        gradient[at] = 0;
        diagonal[at] = 0;
      } else {
        diagonal[at] = Math.max(Math.abs(diagonal[at]), Math.abs(gradient[at]) / room);
      }
    }
  }

  /** Where the species share a spread, averages over its copies, so that they move as one. */
  private void tieSpreads(double[] vector) {
    if (likelihood.isContinuous()) {
      double sum = 0;
      for (int at : spreads) {
        sum += vector[at];
      }
      for (int at : spreads) {
        vector[at] = sum / spreads.length;
      }
    }
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    design.kernels.vectors().multiply(siteDamping, vector, product, sites);
    for (int at : spreads) {
      product[at] = diagonal[at] * vector[at];
    }
    for (SpeciesBlock block : blocks) {
      block.multiply(vector, product);
    }
    tieSpreads(product);
  }

  @Override
  public void precondition(double[] residual, double[] result) {
    design.kernels.vectors().divide(residual, diagonal, result, sites);
    for (int at : spreads) {
      result[at] = diagonal[at] > 0 ? residual[at] / diagonal[at] : 0;
    }
    for (SpeciesBlock block : blocks) {
      block.precondition(residual, result);
    }
  }
}
