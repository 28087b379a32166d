package org.unseen.internal.closed;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The number of animals, or of occupied sites. Each multiplies its site's log chance of a miss
 * once, so the derivatives by that are the total's cumulants.
 */
public record ClosedTotal(Kernels kernels, SurveyLikelihood likelihood) implements Outcomes {
  /** Declares a closed model's total, or each stacked season's, and returns what finds them. */
  public static Outcomes.Factory declare(
      Census census, PreparedSurvey.Builder builder, SurveyDesigns designs) {
    if (designs.stack() > 1) {
      return StackedTotals.declare(census, builder, designs);
    }
    census.declare(builder);
    return (kernels, prepared, likelihood) -> new ClosedTotal(kernels, likelihood);
  }

  @Override
  public void draw(double[] point, Rng rng, double[] row) {
    row[likelihood.dimension()] = likelihood.drawTotal(rng);
  }

  @Override
  public double mean(int outcome, double[] point) {
    return likelihood.sum(
        point,
        (sites, block, at) ->
            kernels
                .vectors()
                .sum(
                    ((ClosedLikelihood) sites).score(block, at).score(Part.DETECTION),
                    block.size()));
  }

  @Override
  public double variance(int outcome, double[] point) {
    return likelihood.sum(
        point,
        (sites, block, at) -> {
          SiteDerivatives terms = ((ClosedLikelihood) sites).derivatives(block, at, true);
          return -kernels
              .vectors()
              .sum(terms.curvature(Part.DETECTION, Part.DETECTION), block.size());
        });
  }
}
