package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.check.Usage;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** What a fit found, in a sentence or two. */
final class Answer {
  private Answer() {}

  static String of(FitResult fit, SpeciesEstimates species, Effects effects) {
    Problem problem = fit.problem();
    Map<String, Estimate> estimates = PointEstimates.of(fit);
    List<String> sentences = new ArrayList<>();
    if (!fit.converged()) {
      sentences.add("This fit did not converge, so do not rely on it: see the warnings.");
    }
    problem.model().parameters().stream()
        .filter(parameter -> parameter.role() == Parameter.Role.TOTAL)
        .findFirst()
        .ifPresent(
            parameter ->
                sentences.add(
                    total(parameter.name(), estimates.get(parameter.name()), problem, species)));
    Coupling coupling = problem.model().coupling();
    if (coupling != null) {
      sentences.add(interactions(coupling, problem.model().parameters(), estimates));
    }
    List<String> typical = new ArrayList<>();
    for (Quantity quantity : effects.typical()) {
      Intervals at = quantity.values();
      if (Double.isFinite(at.estimate()[0])) {
        typical.add(
            quantity.name().replace('_', ' ')
                + " is "
                + Labels.interval(at.estimate()[0], at.lower()[0], at.upper()[0]));
      }
    }
    if (!typical.isEmpty()) {
      String last = typical.remove(typical.size() - 1);
      sentences.add(
          (species.columns().isEmpty()
                  ? "At a typical site and visit, "
                  : "For a typical species, site and visit, ")
              + (typical.isEmpty() ? "" : String.join(", ", typical) + " and ")
              + last
              + ".");
    }
    return String.join(" ", sentences);
  }

  private static String total(
      String name, @Nullable Estimate estimate, Problem problem, SpeciesEstimates species) {
    if (estimate == null || !Double.isFinite(estimate.estimate())) {
      return "These data give no finite estimate of " + name + ".";
    }
    String about = "about " + Numbers.fixed(estimate.estimate(), 0);
    String interval =
        Double.isNaN(estimate.lower())
            ? ""
            : " (95% interval "
                + Labels.range(Math.rint(estimate.lower()), Math.rint(estimate.upper()))
                + ")";
    if (problem.data() instanceof CaptureHistories histories) {
      return "The population holds "
          + about
          + " animals"
          + interval
          + ", of which "
          + histories.animals()
          + " were caught.";
    }
    String sites = Words.count(new Usage(problem).sitesInUse().length, "surveyed site");
    return switch (name) {
      case "N" ->
          "The region holds "
              + about
              + " species"
              + interval
              + ", of which "
              + species.detected()
              + " were seen.";
      case "occupied" ->
          "The species occupies "
              + about
              + " of the "
              + sites
              + interval
              + ", and was detected at "
              + species.detectedAt()[0]
              + ".";
      default -> "There are " + about + " individuals at the " + sites + interval + ".";
    };
  }

  private static String interactions(
      Coupling coupling, List<Parameter> parameters, Map<String, Estimate> estimates) {
    int pairs = JointOccupancy.pairs(coupling.species());
    int together = 0;
    int apart = 0;
    for (Parameter parameter :
        parameters.subList(coupling.firstInteraction(), coupling.firstInteraction() + pairs)) {
      Estimate estimate = Objects.requireNonNull(estimates.get(parameter.name()));
      together += estimate.lower() > 0 ? 1 : 0;
      apart += estimate.upper() < 0 ? 1 : 0;
    }
    return "Of "
        + Words.count(pairs, "pair")
        + " of species, the 95% intervals show "
        + together
        + " sharing sites more often than chance and the covariates explain, and "
        + apart
        + " less often.";
  }
}
