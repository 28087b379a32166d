package org.unseen.cli.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.TermTest;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.Page;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * The report of a composition test: its tables, its effects, and the plots by which to judge its
 * family.
 */
final class CompositionReport {
  static final double LEVEL = 0.05;

  /** A folded table is not printed, so only long ones are folded. */
  private static final int MOST_OPEN_ROWS = 100;

  private CompositionReport() {}

  static String html(CompositionRun run, List<Cell> cells) {
    Page page = new Page(CompositionRun.TITLE, run.matrix().source());
    page.lead(answer(run)).warnings(run.warnings());
    page.section("Tests").table(CompositionRun.TERM_HEADER, run.termRows());
    page.note(
        "Each term is tested against those above it. Its statistic is twice the gain in"
            + " log-likelihood, summed over species. The p-value comes from resampling whole sites,"
            + " so it allows for correlation among species.");
    page.facts(run.facts());
    run.methods().forEach(page::note);
    run.notes().forEach(page::note);
    addEffects(page, run);
    addFamilyChecks(page, run, cells);
    if (!run.options().siteEffects()) {
      page.section("Species");
      page.note(
          "These p-values are adjusted for the number of species, by step-down on the same"
              + " resamples.");
      for (TermTest term : run.outcome().terms()) {
        long below = term.species().stream().filter(species -> species.p() <= LEVEL).count();
        String label = term.term() + ": " + below + " species with p at or below 0.05";
        if (term.species().size() * run.outcome().terms().size() <= MOST_OPEN_ROWS) {
          page.subsection(label).table(CompositionRun.SPECIES_HEADER, run.speciesRows(term));
        } else {
          page.foldedTable(label, CompositionRun.SPECIES_HEADER, run.speciesRows(term));
        }
      }
    }
    page.section("Coefficients");
    page.table(run.coefficientHeader(), run.coefficientRows(value -> Numbers.fixed(value, 3)));
    page.note(
        "On the scale of the link"
            + (run.options().siteEffects() ? ", as differences from the median species" : "")
            + ". A very large one means that the species is absent from a group, and only its sign"
            + " has a meaning. Dispersion is 1/size for negbin, and otherwise the factor in the"
            + " variance.");
    return page.html();
  }

  private static String answer(CompositionRun run) {
    List<String> found =
        run.outcome().terms().stream()
            .filter(term -> term.p() <= LEVEL)
            .map(term -> term.term() + " (p = " + run.p(term.p()) + ")")
            .toList();
    String subject = run.options().siteEffects() ? "relative abundance" : "the community";
    return found.isEmpty()
        ? "At the 5% level, no term shows a change in " + subject + "."
        : "At the 5% level, " + subject + " changes with " + Words.list(found) + ".";
  }

  private static void addEffects(Page page, CompositionRun run) {
    List<Chart> charts = new ArrayList<>();
    List<String> undrawn = new ArrayList<>();
    // The last term is as a rule the one of interest.
    for (int t = run.outcome().terms().size() - 1; t >= 0; t--) {
      String term = run.outcome().terms().get(t).term();
      EffectPlots.of(run, t).ifPresentOrElse(charts::add, () -> undrawn.add(term));
    }
    page.section("What changes");
    if (!charts.isEmpty()) {
      page.paragraph(
          "Each dot sets a species in one group of sites against what the earlier terms"
              + (run.options().siteEffects() ? " and the site effects" : "")
              + " predict there. Without an effect it would lie near the dashed line."
              + (run.options().siteEffects()
                  ? ""
                  : " A star marks an adjusted p of 0.05 or less."));
      page.figures(charts);
    }
    if (!undrawn.isEmpty()) {
      page.note(
          Words.format(
              "Not drawn, as it has more than {} groups: {}.",
              EffectPlots.MOST_GROUPS,
              Words.list(undrawn)));
    }
  }

  private static void addFamilyChecks(Page page, CompositionRun run, List<Cell> cells) {

    page.section("Does the family fit?");
    page.figures(
        List.of(
            FamilyPlots.meanVariance(run.matrix()),
            FamilyPlots.fittedVariance(cells, run.isOfPresence()),
            FamilyPlots.residualsByMean(cells, run.hasAnySign()),
            FamilyPlots.residualQuantiles(cells)));
    page.note(
        "Residuals that fan out as the mean grows call for a variance that grows faster: negbin in"
            + " place of poisson, or a higher variance power. Residuals that narrow call for the"
            + " opposite. Run the command again with another --family, and compare the reports.");
  }
}
