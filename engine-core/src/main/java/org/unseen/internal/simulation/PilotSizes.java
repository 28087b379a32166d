package org.unseen.internal.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;

/**
 * The numbers of sites over which a pilot's effects go from unlikely to be found to nearly sure. An
 * effect that is z standard errors in n sites has 80% power in n (2.8 / z)^2.
 *
 * @param sites in order, the pilot's among them if it lies inside
 * @param weakened the effect to try at a smaller size too, as any survey would find it; or empty
 * @param share that size, as a share of its estimate
 */
public record PilotSizes(List<Integer> sites, String weakened, double share) {
  private static final double Z_FOR_POWER = 2.8;

  /** Of the sites for 80% power, these multiples give about 30% and 97%. */
  private static final double FEW = 0.27;

  private static final double MANY = 1.9;

  private static final int LARGEST_MULTIPLE = 10;
  private static final int STEPS = 5;

  /**
   * Chooses the sizes.
   *
   * @param least the fewest sites that can be fitted
   * @param effects the pilot's estimates of its slopes
   */
  public static PilotSizes of(int pilot, int least, Map<String, Estimate> effects) {
    Map<String, Double> needs = new LinkedHashMap<>();
    effects.forEach(
        (name, effect) -> {
          double ratio = Z_FOR_POWER * effect.se() / effect.estimate();
          if (Double.isFinite(ratio) && ratio != 0) {
            needs.put(name, pilot * ratio * ratio);
          }
        });
    if (needs.isEmpty()) {
      return new PilotSizes(List.of(pilot, 2 * pilot, 4 * pilot), "", 1);
    }
    double most = (double) LARGEST_MULTIPLE * pilot;
    // An effect that no survey within reach would find does not stretch the range for the others.
    if (needs.values().stream().anyMatch(need -> need <= most)) {
      needs.values().removeIf(need -> need > most);
    }
    Map.Entry<String, Double> hardest =
        Collections.max(needs.entrySet(), Map.Entry.comparingByValue());
    boolean weaken = hardest.getValue() < 2 * least;
    double need = weaken ? Math.max(pilot, 4 * least) : hardest.getValue();
    double low = Math.max(least, Math.min(pilot, FEW * Collections.min(needs.values())));
    double high = Math.max(2 * low, Math.min(most, MANY * need));
    SortedSet<Integer> sites = new TreeSet<>();
    for (int step = 0; step <= STEPS; step++) {
      double size = low * Portable.exp(Portable.log(high / low) * step / STEPS);
      boolean nearPilot =
          Math.abs(Portable.log(size / pilot)) <= Portable.log(high / low) / STEPS / 2;
      sites.add(nearPilot ? pilot : round(size));
    }
    return new PilotSizes(
        List.copyOf(sites),
        weaken ? hardest.getKey() : "",
        weaken ? Math.sqrt(hardest.getValue() / need) : 1);
  }

  /** Up to a number that a planner would choose. */
  private static int round(double size) {
    int unit = size < 20 ? 1 : size < 100 ? 5 : size < 1000 ? 10 : 100;
    return unit * (int) Math.ceil(size / unit - 1e-9);
  }
}
