package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.unseen.InputException;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;

/**
 * The beta richness model for JAGS, on the padded list, and for Stan, with all states summed out.
 */
final class RichnessProgram {
  private static final int MOST_TERMS = 2_000_000;

  /** Stan leaves out a term that is this far below the largest at each of so many of our draws. */
  private static final double LOG_NEGLIGIBLE = -18;

  private static final int DRAWS_TRIED = 100;

  private final RichnessSpec spec;
  private final RichnessData data;

  /**
   * One way to fill in a species' presences.
   *
   * @param sites the sites occupied
   * @param visits the visits made to them
   */
  private record Filling(int sites, int visits) {}

  RichnessProgram(RichnessSpec spec) {
    this.spec = spec;
    data = spec.data();
  }

  PeerProgram program(Peer peer, List<double[]> draws) {
    DumpData dump =
        new DumpData()
            .put("n", data.sites().size())
            .put("M", spec.bound().size())
            .put("prior_inclusion", spec.inclusion())
            .put("prior_shapes", spec.shapes());
    Template template = new Template(RichnessProgram.class, "richness");
    Map<String, String> variables = new LinkedHashMap<>();
    variables.put("N", "N");
    variables.put("inclusion", "inclusion");
    for (int i = 0; i < RichnessSpec.SHAPES.size(); i++) {
      String name = RichnessSpec.SHAPES.get(i);
      variables.put(name, name);
      template.with(
          "PRIOR" + (i + 1),
          Template.positive(peer, spec.shapes().get(i), "prior_shapes[" + (i + 1) + ", #]"));
    }
    if (peer == Peer.JAGS) {
      dump.put("y", bySite(data::detections)).put("visits", bySite(data::visits));
    } else {
      addSums(dump, draws);
    }
    return new PeerProgram(template.code(peer), dump, row -> start(peer, row), variables, true);
  }

  private double[][] bySite(IntBinaryOperator value) {
    double[][] columns = new double[data.sites().size()][spec.bound().size()];
    for (int site = 0; site < columns.length; site++) {
      for (int k = 0; k < columns[site].length; k++) {
        columns[site][k] = value.applyAsInt(Math.min(k, data.seen()), site);
      }
    }
    return columns;
  }

  /** Species with the same data share a sum. The last is that of a species never seen. */
  private void addSums(DumpData dump, List<double[]> draws) {
    Map<List<Object>, Integer> known = new HashMap<>();
    List<Map<Filling, Double>> sums = new ArrayList<>();
    List<Integer> detections = new ArrayList<>();
    int[] kind = new int[data.seen() + 1];
    for (int k = 0; k < kind.length; k++) {
      int species = k;
      int total =
          IntStream.range(0, data.sites().size()).map(site -> data.detections(species, site)).sum();
      Map<Filling, Double> fillings = fillings(k);
      kind[k] = known.computeIfAbsent(List.of(total, fillings), key -> 1 + sums.size());
      if (kind[k] > sums.size()) {
        sums.add(withoutNegligible(fillings, total, draws));
        detections.add(total);
      }
    }
    List<Filling> all = sums.stream().flatMap(sum -> sum.keySet().stream()).toList();
    Map<Filling, Integer> places = new LinkedHashMap<>();
    all.forEach(filling -> places.putIfAbsent(filling, 1 + places.size()));
    dump.put("K", data.seen())
        .put("fillings", places.size())
        .put("filling", all.stream().mapToInt(filling -> places.getOrDefault(filling, 0)).toArray())
        .put("kinds", sums.size())
        .put("kind", Arrays.copyOf(kind, data.seen()))
        .put("detections", detections.stream().mapToInt(total -> total).toArray())
        .put("terms", sums.stream().mapToInt(Map::size).toArray())
        .put("occupied", places.keySet().stream().mapToInt(Filling::sites).toArray())
        .put("chances", places.keySet().stream().mapToInt(Filling::visits).toArray())
        .put(
            "log_ways",
            sums.stream()
                .flatMap(sum -> sum.values().stream())
                .mapToDouble(ways -> ways)
                .toArray());
  }

  private Map<Filling, Double> withoutNegligible(
      Map<Filling, Double> ways, int detections, List<double[]> draws) {
    Set<Filling> needed = new HashSet<>();
    for (int draw = 0; draw < draws.size(); draw += Math.max(1, draws.size() / DRAWS_TRIED)) {
      double[] row = draws.get(draw);
      Map<Filling, Double> terms = new HashMap<>(ways);
      terms.replaceAll((filling, log) -> log + logChance(filling, detections, row));
      double least = Collections.max(terms.values()) + LOG_NEGLIGIBLE;
      terms.values().removeIf(log -> log < least);
      needed.addAll(terms.keySet());
    }
    Map<Filling, Double> kept = new LinkedHashMap<>(ways);
    kept.keySet().retainAll(needed);
    return kept;
  }

  /** Up to a constant, the chance of one set of presences and of the detections at them. */
  private double logChance(Filling filling, int detections, double[] row) {
    int psi = RichnessSpec.FIRST_SHAPE + RichnessSpec.ALPHA_PSI;
    int p = RichnessSpec.FIRST_SHAPE + RichnessSpec.ALPHA_P;
    return Special.logBeta(
            row[psi] + filling.sites, row[psi + 1] + data.sites().size() - filling.sites)
        + Special.logBeta(row[p] + detections, row[p + 1] + filling.visits - detections);
  }

  /** The log of the number of ways to get each filling, over the sites where it was not seen. */
  private Map<Filling, Double> fillings(int species) {
    Map<Integer, Integer> blank = new TreeMap<>();
    Filling least = new Filling(0, 0);
    for (int site = 0; site < data.sites().size(); site++) {
      if (data.detections(species, site) > 0) {
        least = new Filling(least.sites + 1, least.visits + data.visits(species, site));
      } else {
        blank.merge(data.visits(species, site), 1, Integer::sum);
      }
    }
    Map<Filling, Double> ways = Map.of(least, 0.0);
    for (Map.Entry<Integer, Integer> group : blank.entrySet()) {
      if ((double) ways.size() * group.getValue() * data.seen() > 20.0 * MOST_TERMS) {
        throw new InputException(
            "The sites' numbers of visits vary too much to sum the states out in Stan. Use JAGS, or --link logit.");
      }
      Map<Filling, Double> wider = new LinkedHashMap<>();
      for (Map.Entry<Filling, Double> old : ways.entrySet()) {
        for (int more = 0; more <= group.getValue(); more++) {
          Filling filling =
              new Filling(old.getKey().sites + more, old.getKey().visits + more * group.getKey());
          wider.merge(
              filling,
              old.getValue() + Special.logChoose(group.getValue(), more),
              Portable::logSumExp);
        }
      }
      ways = wider;
    }
    return ways;
  }

  private DumpData start(Peer peer, double[] row) {
    DumpData start = new DumpData().put("inclusion", row[RichnessSpec.INCLUSION]);
    for (int i = 0; i < RichnessSpec.SHAPES.size(); i++) {
      start.put(RichnessSpec.SHAPES.get(i), row[RichnessSpec.FIRST_SHAPE + i]);
    }
    if (peer == Peer.JAGS) {
      start.put(
          "w",
          IntStream.range(0, spec.bound().size())
              .map(k -> k < row[RichnessSpec.TOTAL] ? 1 : 0)
              .toArray());
      start.put("z", bySite((species, site) -> Math.min(1, data.detections(species, site))));
    }
    return start;
  }
}
