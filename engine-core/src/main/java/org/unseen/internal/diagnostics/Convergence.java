package org.unseen.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.unseen.PosteriorSummary;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Says in plain words when draws cannot be trusted, by the limits of Vehtari et al. (2021). */
public final class Convergence {
  /** The largest R-hat of chains that count as converged. */
  public static final double LARGEST_RHAT = 1.01;

  private static final int EFFECTIVE_DRAWS_PER_CHAIN = 100;

  /** More chains than this do not raise the number of effective draws that is needed. */
  private static final int USUAL_CHAINS = 4;

  private static final double LARGEST_PASSABLE_RHAT = 1.05;

  private Convergence() {}

  /** Whether the draws are good enough for one of very many like values. */
  public static boolean isPassable(PosteriorSummary summary) {
    return summary.rhat() <= LARGEST_PASSABLE_RHAT
        && Math.min(summary.essBulk(), summary.essTail()) >= EFFECTIVE_DRAWS_PER_CHAIN;
  }

  /** One warning for each kind of trouble, naming the worst parameter; none for a good run. */
  public static List<String> warnings(Map<String, PosteriorSummary> summaries, int chains) {
    int needed = EFFECTIVE_DRAWS_PER_CHAIN * Math.min(chains, USUAL_CHAINS);
    Offenders notFinite = new Offenders();
    Offenders tooShort = new Offenders();
    Offenders unmixed = new Offenders();
    Offenders imprecise = new Offenders();
    for (Map.Entry<String, PosteriorSummary> entry : summaries.entrySet()) {
      PosteriorSummary summary = entry.getValue();
      if (!Double.isFinite(summary.mean())) {
        notFinite.add(entry.getKey(), 0);
      } else if (summary.sd() != 0 && Double.isNaN(summary.essBulk())) {
        tooShort.add(entry.getKey(), 0);
      }
      if (summary.rhat() > LARGEST_RHAT) {
        unmixed.add(entry.getKey(), summary.rhat());
      }
      double effective =
          summary.essTail() < summary.essBulk() ? summary.essTail() : summary.essBulk();
      if (effective < needed) {
        imprecise.add(entry.getKey(), -effective);
      }
    }
    List<String> warnings = new ArrayList<>();
    if (notFinite.count > 0) {
      warnings.add(
          "Some draws of "
              + notFinite
              + " are missing or infinite, so there are no diagnostics for them.");
    }
    if (tooShort.count > 0) {
      warnings.add(
          "There are too few draws to judge convergence for " + tooShort + ". Keep more draws.");
    }
    if (unmixed.count > 0) {
      String size =
          Double.isFinite(unmixed.severity) ? Numbers.fixed(unmixed.severity, 3) : "infinite";
      warnings.add(
          Words.format(
              "The chains have not converged: R-hat is above {} for {}. Run longer chains, with"
                  + " more warm-up, before using these results.",
              Numbers.exact(LARGEST_RHAT),
              unmixed.withWorst(size)));
    }
    if (imprecise.count > 0) {
      warnings.add(
          Words.format(
              "The effective sample size is below {} for {}, so means or interval ends are"
                  + " imprecise. Keep more draws.",
              needed,
              imprecise.withWorst(Numbers.exact(Math.floor(-imprecise.severity)))));
    }
    return warnings;
  }

  /** The parameters with one kind of trouble. */
  private static final class Offenders {
    private int count;
    private String worst = "";
    private double severity;

    void add(String name, double howBad) {
      if (count++ == 0 || howBad > severity) {
        worst = name;
        severity = howBad;
      }
    }

    String withWorst(String figure) {
      return worst + " (" + figure + ")" + others();
    }

    private String others() {
      return count == 1 ? "" : " and " + Words.count(count - 1, "other parameter");
    }

    @Override
    public String toString() {
      return worst + others();
    }
  }
}
