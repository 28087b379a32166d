package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Block;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.formula.Smooth;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.RowPredictor;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.multispecies.JointStates;
import org.unseen.internal.multispecies.VaryingJointStates;
import org.unseen.internal.sampler.Scheduler;

/**
 * Evaluates a fit's surfaces with 95% intervals, over the rows of any design. The cost is linear in
 * the rows. A row that lacks a covariate is NaN.
 */
public final class Predictor {
  /** The name of occupancy times abundance, in a zero-inflated model. */
  public static final String EXPECTED_ABUNDANCE = "expected_abundance";

  /** Rows times draws, beyond which the draws are thinned. */
  private static final double BUDGET = 1e8;

  private static final int LEAST_DRAWS = 400;
  private static final int ROWS_IN_A_BLOCK = 128;

  private final Inference inference;
  private final Kernels kernels;
  private final Scheduler scheduler;

  public Predictor(Inference inference, Execution execution) {
    this.inference = inference;
    kernels = execution.kernels();
    scheduler = execution.scheduler();
  }

  /** A surface on its natural scale: a probability, or a mean count. */
  public Intervals surface(Surface surface) {
    return surface(surface, BUDGET);
  }

  /** What one smooth term adds to its surface, on the link scale. */
  public Intervals smooth(Surface surface, Smooth smooth) {
    return evaluate(Quantities.of(RowPredictor.of(surface, smooth), Scale.IDENTITY), BUDGET).get(0);
  }

  /** Occupancy times abundance, with the correlation of their errors taken into account. */
  public Intervals expectedAbundance(Surface occupancy, Surface abundance) {
    Quantities.Combination logProduct =
        (parameters, linear, rows) -> {
          for (int row = 0; row < rows; row++) {
            linear[0][row] += Portable.log(occupancy.scale().natural(linear[1][row]));
          }
        };
    List<RowPredictor> inputs = List.of(RowPredictor.of(abundance), RowPredictor.of(occupancy));
    return evaluate(
            new Quantities(inputs, List.of(Scale.LOG), new int[0], () -> logProduct), BUDGET)
        .get(0);
  }

  /**
   * Everything that some surfaces give. Interacting species' occupancy is what they reach together,
   * that of a dynamic model is followed through the seasons, and a zero-inflated model has its
   * expected abundance too.
   */
  public List<Quantity> all(List<Surface> surfaces, @Nullable Coupling coupling) {
    List<Surface> occupancy = ofPart(surfaces, Part.OCCUPANCY);
    List<Surface> abundance = ofPart(surfaces, Part.ABUNDANCE);
    double budget = BUDGET / Math.max(1, occupancy.size());
    List<Intervals> joint =
        coupling == null || occupancy.isEmpty()
            ? List.of()
            : marginals(occupancy, ofPart(surfaces, Part.INTERACTION), coupling);
    List<Quantity> quantities = new ArrayList<>();
    Projection projection = Projection.of(surfaces);
    for (Surface surface : surfaces) {
      if (projection != null && surface.part() == Part.OCCUPANCY) {
        quantities.add(
            new Quantity(
                surface.part().key(),
                null,
                Axis.SEASON,
                Projection.bySiteAndSeason(evaluate(projection.quantities(), BUDGET))));
        continue;
      }
      int place = joint.isEmpty() ? -1 : occupancy.indexOf(surface);
      Intervals values = place < 0 ? surface(surface, budget) : joint.get(place);
      quantities.add(new Quantity(surface.part().key(), surface.species(), surface.axis(), values));
    }
    if (occupancy.size() == 1 && abundance.size() == 1) {
      quantities.add(
          new Quantity(
              EXPECTED_ABUNDANCE,
              null,
              abundance.get(0).axis(),
              expectedAbundance(occupancy.get(0), abundance.get(0))));
    }
    return quantities;
  }

  private static List<Surface> ofPart(List<Surface> surfaces, Part part) {
    return surfaces.stream().filter(surface -> surface.part() == part).toList();
  }

  /** The pairs have surfaces only if their interactions vary. */
  private List<Intervals> marginals(
      List<Surface> occupancy, List<Surface> pairs, Coupling coupling) {
    int species = coupling.species();
    int first = coupling.firstInteraction();
    Supplier<Quantities.Combination> logOdds =
        () -> {
          JointStates joint =
              pairs.isEmpty()
                  ? new JointOccupancy(species, kernels)
                  : new VaryingJointStates(species, ROWS_IN_A_BLOCK, kernels);
          double[][] chances = new double[species][ROWS_IN_A_BLOCK];
          return (parameters, linear, rows) -> {
            if (joint instanceof VaryingJointStates varying) {
              varying.setInteractions(linear, species, rows);
            } else {
              ((JointOccupancy) joint).setInteractions(parameters, first);
            }
            joint.sum(linear, rows, null, chances, 0);
            for (int k = 0; k < species; k++) {
              for (int row = 0; row < rows; row++) {
                linear[k][row] = Portable.logit(Math.min(1, chances[k][row]));
              }
            }
          };
        };
    int[] constants =
        IntStream.range(first, first + (pairs.isEmpty() ? JointOccupancy.pairs(species) : 0))
            .toArray();
    List<RowPredictor> inputs =
        Stream.concat(occupancy.stream(), pairs.stream()).map(RowPredictor::of).toList();
    return evaluate(
        new Quantities(inputs, Collections.nCopies(species, Scale.LOGIT), constants, logOdds),
        BUDGET);
  }

  private Intervals surface(Surface surface, double budget) {
    return evaluate(Quantities.of(RowPredictor.of(surface), surface.scale()), budget).get(0);
  }

  private List<Intervals> evaluate(Quantities quantities, double budget) {
    DistinctRows distinct = quantities.distinctRows();
    int rows = distinct.first().length;
    int draws =
        inference.affordable(budget, (double) rows * quantities.inputs().size(), LEAST_DRAWS);
    List<Intervals> all = new ArrayList<>();
    quantities.scales().forEach(scale -> all.add(Intervals.missing(rows)));
    scheduler.forEach(
        (rows + ROWS_IN_A_BLOCK - 1) / ROWS_IN_A_BLOCK,
        (index, heartbeat) -> {
          int first = index * ROWS_IN_A_BLOCK;
          int[] chosen =
              Arrays.copyOfRange(distinct.first(), first, Math.min(rows, first + ROWS_IN_A_BLOCK));
          List<Intervals> parts = inference.summarise(quantities.new Block(chosen, kernels), draws);
          for (int k = 0; k < all.size(); k++) {
            all.get(k).set(first, parts.get(k));
          }
        });
    return all.stream().map(intervals -> intervals.select(distinct.position())).toList();
  }
}
