package org.unseen.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.measure.Performance;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Result;

/** Runs studies in memory, for the tests of any model. */
public final class Studies {
  // Stricter than a report, as the tests hold dozens of fits, which any new random stream redraws.
  private static final double FALSE_ALARM = 0.001;

  private Studies() {}

  public static Study parse(String toml) {
    return new Study(
        "study.toml",
        toml,
        name -> {
          throw new InputException(name + " does not exist.");
        },
        null);
  }

  /** What each fit of the first scenario did. */
  public static List<FitSummary> run(String toml) {
    return run(parse(toml), 0);
  }

  /** What each fit of a scenario, counted from 0, did. */
  public static List<FitSummary> run(Study study, int index) {
    return summarise(study, index).fits();
  }

  /** The same, with the comparisons among them. */
  public static ScenarioSummary summarise(Study study, int index) {
    Scenario scenario = study.scenarios().get(index);
    ScenarioSummary summary = ScenarioSummary.start(scenario, study.replicates(), study.level());
    for (int replicate = 1; replicate <= study.replicates(); replicate++) {
      summary.add(scenario.run(replicate, ScalarKernels.INSTANCE));
    }
    return summary;
  }

  /**
   * Asserts that in every scenario of a study whose truth comes from the prior, every fit ranks all
   * its headline parameters and the log-likelihood uniformly, and that few fits fail.
   */
  public static void assertCalibrated(String toml) {
    Study study = parse(toml);
    for (Scenario scenario : study.scenarios()) {
      for (FitSummary fit : run(study, scenario.number() - 1)) {
        String place = fit.name() + " " + study.describe(scenario);
        assertThat(
                fit.performance().values().stream().mapToInt(Performance::failed).max().orElse(0))
            .as("%s: %s", place, fit.troubles())
            .isLessThan(study.replicates() / 5);
        assertThat(fit.ranks()).as(place).containsKey(Result.LOG_LIKELIHOOD);
        assertThat(fit.ranks().keySet()).as(place).containsAll(fit.performance().keySet());
        fit.ranks()
            .forEach(
                (name, ranks) ->
                    assertThat(ranks.p() >= FALSE_ALARM / fit.ranks().size())
                        .as(
                            "%s: %s has p = %s, ranks %s",
                            place, name, ranks.p(), Arrays.toString(ranks.histogram(10)))
                        .isTrue());
      }
    }
  }
}
