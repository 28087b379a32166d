package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.check.Predictor;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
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
    for (Parameter parameter : problem.model().parameters()) {
      if (parameter.isAnswer()) {
        sentences.add(sentence(parameter, estimates.get(parameter.name())));
      }
    }
    Map<String, Estimate> pairs = PointEstimates.interactions(fit);
    if (!pairs.isEmpty()) {
      sentences.add(interactions(pairs));
    }
    Map<String, Estimate> varying = effects.typicalInteractions();
    if (!varying.isEmpty()) {
      sentences.add(
          "Interactions may differ among sites, so these are for a typical one. "
              + interactions(varying));
    }
    List<String> typical = new ArrayList<>();
    List<Quantity> quantities = effects.typical();
    for (Quantity quantity : quantities) {
      Intervals at = quantity.values();
      if (Double.isFinite(at.estimate()[0])) {
        typical.add(
            wording(quantity.name(), quantities)
                + " is "
                + ReportWords.interval(at.estimate()[0], at.lower()[0], at.upper()[0]));
      }
    }
    if (!typical.isEmpty()) {
      String last = typical.remove(typical.size() - 1);
      sentences.add(
          (problem.data() instanceof CaptureHistories
                  ? "For a typical animal and occasion, "
                  : species.columns().isEmpty()
                      ? "At a typical site and visit, "
                      : "For a typical species, site and visit, ")
              + (typical.isEmpty() ? "" : String.join(", ", typical) + " and ")
              + last
              + ".");
    }
    return String.join(" ", sentences);
  }

  private static String wording(String quantity, List<Quantity> all) {
    if (quantity.equals(Predictor.EXPECTED_ABUNDANCE)) {
      return "abundance overall";
    }
    boolean inflated =
        all.stream().anyMatch(other -> other.name().equals(Predictor.EXPECTED_ABUNDANCE));
    return inflated && quantity.equals(Part.ABUNDANCE.key())
        ? "abundance where occupied"
        : quantity;
  }

  private static String sentence(Parameter parameter, @Nullable Estimate estimate) {
    if (estimate == null || !Double.isFinite(estimate.estimate())) {
      return "These data give no finite estimate of " + parameter.name() + ".";
    }
    if (parameter.role() != Parameter.Role.TOTAL) {
      String range =
          Words.format(
              " (95% interval {} to {})",
              Numbers.fixed(estimate.lower(), 3), Numbers.fixed(estimate.upper(), 3));
      return Words.format(
          parameter.wording(),
          Numbers.fixed(estimate.estimate(), 3),
          estimate.lower() < estimate.upper() ? range : "");
    }
    String about = "about " + Numbers.fixed(estimate.estimate(), 0);
    String interval =
        Double.isNaN(estimate.lower())
            ? ""
            : " (95% interval "
                + ReportWords.range(Math.rint(estimate.lower()), Math.rint(estimate.upper()))
                + ")";
    return Words.format(parameter.wording(), about, interval);
  }

  private static String interactions(Map<String, Estimate> pairs) {
    List<String> together = new ArrayList<>();
    List<String> apart = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    pairs.forEach(
        (name, pair) -> {
          if (Double.isNaN(pair.lower())) {
            unknown.add(ReportWords.pair(name));
          } else if (pair.lower() > 0) {
            together.add(ReportWords.pair(name));
          } else if (pair.upper() < 0) {
            apart.add(ReportWords.pair(name));
          }
        });
    List<String> sentences = new ArrayList<>();
    if (!together.isEmpty()) {
      sentences.add(
          Words.list(together) + " share sites more often than chance and the covariates explain.");
    }
    if (!apart.isEmpty()) {
      sentences.add(
          Words.list(apart) + " share sites less often than chance and the covariates explain.");
    }
    if (!unknown.isEmpty()) {
      sentences.add("The data give no estimate for " + Words.list(unknown) + ".");
    }
    if (together.size() + apart.size() + unknown.size() < pairs.size()) {
      sentences.add(
          (sentences.isEmpty() ? "No pair of species" : "No other pair")
              + " clearly shares or avoids sites: the 95% intervals include 0.");
    }
    return String.join(" ", sentences);
  }
}
