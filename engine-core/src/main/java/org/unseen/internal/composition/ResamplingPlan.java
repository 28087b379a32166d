package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Term;
import org.unseen.internal.random.Rng;

/**
 * How the null distribution of one term is found.
 *
 * @param movesTerm whether the term's columns move, and not the species' residuals
 * @param description the end of a sentence that starts "It was tested by"
 */
record ResamplingPlan(SiteDraws draws, boolean movesTerm, String description) {
  /**
   * With fewer units than this for each slope of the null model, its residuals are too small and
   * too dependent to stand in for errors.
   */
  private static final int UNITS_PER_SLOPE = 15;

  /** The share of a term's variation that must stay free to move when strata are made finer. */
  private static final double LEAST_MOVABLE = 0.9;

  /**
   * Families whose residuals do not bear being carried from one mean to another. Presences are soon
   * fitted exactly, a hurdle has few amounts, and Poisson tails cut overdispersion off.
   */
  private static final Set<ResponseFamily> BRITTLE =
      Set.of(
          ResponseFamily.BINOMIAL,
          ResponseFamily.POISSON,
          ResponseFamily.HURDLE_GAMMA,
          ResponseFamily.HURDLE_LOGNORMAL);

  private static final int TRIAL_DRAWS = 2000;
  private static final double SAME_SPAN = 1e-9;

  static ResamplingPlan of(
      Setting setting, Term term, @Nullable SiteGroups groups, ResponseFamily family) {
    SiteDraws draws = SiteDraws.anywhere(setting.sites());
    String units = "sites";
    List<String> within = new ArrayList<>();
    if (groups != null && !isTheGrouping(setting, term, groups)) {
      if (variesAmongGroups(setting.design(), term, groups)) {
        draws = SiteDraws.whole(aligned(setting.design(), term, groups));
        units = "whole levels of " + groups.column();
      } else {
        draws = SiteDraws.within(groups.members());
        within.add(groups.column());
      }
    }
    boolean movesTerm = hasPoorResiduals(setting, term, draws, family);
    if (crossesCells(setting.design(), term)) {
      // Permuting an interaction parts the sites of a cell, which lets it fit more than it could.
      // That costs power, so it is kept for one column, and for families that have no other way.
      movesTerm &=
          draws.units() == setting.sites()
              && (BRITTLE.contains(family)
                  || (groups == null && added(setting.basis(), term).size() == 1));
    }
    if (groups == null && !movesTerm) {
      return new ResamplingPlan(
          SiteDraws.bootstrap(setting.sites()), false, "drawing sites with replacement");
    }
    draws = stratify(setting, term, draws, within);
    return new ResamplingPlan(
        draws,
        movesTerm,
        "permuting " + units + (within.isEmpty() ? "" : " within " + String.join(" and ", within)));
  }

  private static boolean hasPoorResiduals(
      Setting setting, Term term, SiteDraws draws, ResponseFamily family) {
    int slopes = setting.basis().rank(term.from()) - 1;
    return setting.siteEffects()
        || slopes * UNITS_PER_SLOPE > draws.units()
        || (BRITTLE.contains(family) && (slopes > 0 || setting.design().hasOffset()));
  }

  private static List<Term> earlier(Design design, Term term) {
    return design.terms().subList(0, design.terms().indexOf(term));
  }

  /** Whether earlier terms sort the sites into replicated cells, and this one is made of those. */
  static boolean crossesCells(Design design, Term term) {
    SiteDraws cells = SiteDraws.anywhere(design.rows());
    for (Term other : earlier(design, term)) {
      cells = cells.split(values(design, other));
    }
    return term.variables().size() > 1
        && 2 * cells.strata().size() <= design.rows()
        && cells.split(values(design, term)).strata().size() == cells.strata().size();
  }

  /** Whether whole groups are the term's replicates. */
  private static boolean variesAmongGroups(Design design, Term term, SiteGroups groups) {
    if (groups.clusters()) {
      return !allColumns(design, term, groups::isBalanced);
    }
    boolean ofOneSize =
        groups.members().stream().map(sites -> sites.length).distinct().count() == 1;
    for (Term other : earlier(design, term)) {
      // As in treatment:time, where each block has one treatment and every time.
      if (ofOneSize
          && term.variables().containsAll(other.variables())
          && allColumns(design, other, groups::isConstantWithin)
          && !spansGroups(design, other, groups)
          && crossesCells(design, term)) {
        return true;
      }
    }
    return allColumns(design, term, groups::isConstantWithin);
  }

  private static boolean spansGroups(Design design, Term term, SiteGroups groups) {
    return SiteDraws.anywhere(design.rows()).split(values(design, term)).strata().size()
        == groups.members().size();
  }

  /** Orders each group's sites by the earlier terms that all groups share, such as the time. */
  private static List<int[]> aligned(Design design, Term term, SiteGroups groups) {
    Comparator<Integer> order = Comparator.comparingInt(unused -> 0);
    for (int j = 1; j < term.from(); j++) {
      double[] column = design.column(j);
      if (groups.isBalanced(column)) {
        order = order.thenComparingDouble(site -> column[site]);
      }
    }
    List<int[]> sorted = new ArrayList<>();
    for (int[] sites : groups.members()) {
      sorted.add(Arrays.stream(sites).boxed().sorted(order).mapToInt(site -> site).toArray());
    }
    return sorted;
  }

  private static boolean allColumns(Design design, Term term, Predicate<double[]> test) {
    return IntStream.range(term.from(), term.to()).mapToObj(design::column).allMatch(test);
  }

  /** Whether the term gives each group a mean of its own, and so asks if groups differ at all. */
  private static boolean isTheGrouping(Setting setting, Term term, SiteGroups groups) {
    Design design = setting.design();
    Basis basis = setting.basis();
    long between =
        IntStream.range(0, term.to())
            .filter(j -> basis.rank(j + 1) > basis.rank(j))
            .filter(j -> groups.isConstantWithin(design.column(j)))
            .count();
    return between == groups.members().size() && allColumns(design, term, groups::isConstantWithin);
  }

  /**
   * Keeps units among those that are alike in earlier terms, as far as the term can still move.
   * Where they are alike in all, the test is exact.
   */
  private static SiteDraws stratify(
      Setting setting, Term term, SiteDraws start, List<String> within) {
    Design design = setting.design();
    List<Term> earlier = new ArrayList<>(earlier(design, term));
    earlier.sort(Comparator.comparingInt(other -> other.from() - other.to()));
    List<double[]> added = added(setting.basis(), term);
    double needed = LEAST_MOVABLE * added.stream().mapToDouble(start::movable).sum();
    SiteDraws draws = start;
    for (Term other : earlier) {
      SiteDraws finer = draws.split(values(design, other));
      if (finer.strata().size() > draws.strata().size()
          && added.stream().mapToDouble(finer::movable).sum() >= needed) {
        draws = finer;
        within.add(other.label());
      }
    }
    return draws;
  }

  /** A key that is equal for units with the same values of a term. */
  static Function<int[], Object> values(Design design, Term term) {
    return unit ->
        IntStream.range(term.from(), term.to())
            .mapToObj(design::column)
            .flatMap(column -> Arrays.stream(unit).mapToObj(site -> column[site] + 0.0))
            .toList();
  }

  /** What a term adds to those before it. */
  private static List<double[]> added(Basis basis, Term term) {
    return IntStream.range(basis.rank(term.from()), basis.rank(term.to()))
        .mapToObj(basis::column)
        .toList();
  }

  /** About the least p-value there can be: the share of permutations that change nothing. */
  double leastP(Basis basis, Term term) {
    if (draws.withReplacement()) {
      return 0;
    }
    List<double[]> added = added(basis, term);
    Rng rng = Rng.seeded(0);
    int[] sources = new int[basis.sites()];
    int same = 0;
    for (int trial = 0; trial < (same == 0 ? TRIAL_DRAWS / 20 : TRIAL_DRAWS); trial++) {
      draws.draw(rng, sources);
      same += added.stream().allMatch(column -> staysInSpan(column, sources, added)) ? 1 : 0;
    }
    return (double) same / TRIAL_DRAWS;
  }

  private static boolean staysInSpan(double[] column, int[] sources, List<double[]> span) {
    double kept = 0;
    for (double[] axis : span) {
      double share = 0;
      for (int site = 0; site < sources.length; site++) {
        share += column[sources[site]] * axis[site] / sources.length;
      }
      kept += share * share;
    }
    return kept > 1 - SAME_SPAN;
  }
}
