package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.unseen.internal.random.Rng;

/**
 * Chooses the source of each site in a resample. A unit is a site, or a group of sites that moves
 * whole, and it changes places only with the units of its own stratum.
 */
record SiteDraws(List<List<int[]>> strata, boolean withReplacement) {
  static SiteDraws bootstrap(int sites) {
    return new SiteDraws(anywhere(sites).strata, true);
  }

  static SiteDraws anywhere(int sites) {
    return within(List.of(IntStream.range(0, sites).toArray()));
  }

  static SiteDraws within(List<int[]> groups) {
    return new SiteDraws(
        groups.stream()
            .map(group -> Arrays.stream(group).mapToObj(site -> new int[] {site}).toList())
            .toList(),
        false);
  }

  /** Groups change places with those of their own size. */
  static SiteDraws whole(List<int[]> groups) {
    return new SiteDraws(List.of(groups), false).split(unit -> unit.length);
  }

  /** Parts the units of each stratum that differ in a key. */
  SiteDraws split(Function<int[], Object> key) {
    List<List<int[]>> finer = new ArrayList<>();
    for (List<int[]> stratum : strata) {
      Map<Object, List<int[]>> parts = new LinkedHashMap<>();
      for (int[] unit : stratum) {
        parts.computeIfAbsent(key.apply(unit), unused -> new ArrayList<>()).add(unit);
      }
      finer.addAll(parts.values());
    }
    return new SiteDraws(finer, withReplacement);
  }

  int units() {
    return strata.stream().mapToInt(List::size).sum();
  }

  /** The part of a column's sum of squares that lies between sites which can change places. */
  double movable(double[] column) {
    double squares = 0;
    for (List<int[]> stratum : strata) {
      for (int place = 0; place < stratum.get(0).length; place++) {
        double mean = 0;
        for (int[] unit : stratum) {
          mean += column[unit[place]] / stratum.size();
        }
        for (int[] unit : stratum) {
          squares += (column[unit[place]] - mean) * (column[unit[place]] - mean);
        }
      }
    }
    return squares;
  }

  /** Sets each site's source. */
  void draw(Rng rng, int[] sources) {
    for (List<int[]> stratum : strata) {
      for (int i = 0; i < stratum.size(); i++) {
        int[] unit = stratum.get(i);
        int[] other = stratum.get(rng.nextInt(withReplacement ? stratum.size() : i + 1));
        for (int place = 0; place < unit.length; place++) {
          if (withReplacement) {
            sources[unit[place]] = other[place];
          } else {
            // The inside-out form of Fisher and Yates's shuffle.
            sources[unit[place]] = sources[other[place]];
            sources[other[place]] = unit[place];
          }
        }
      }
    }
  }
}
