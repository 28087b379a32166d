package org.unseen.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.study.measure.Comparisons;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Contests;
import org.unseen.internal.study.plan.Experiment;
import org.unseen.internal.study.plan.Scenario;
import org.unseen.internal.study.record.ReplicateRecord;

/** What each fit did over one scenario's replicates. */
public record ScenarioSummary(Scenario scenario, List<FitSummary> fits, Comparisons comparisons) {
  /** An empty summary, to which so many replicates will be added. */
  public static ScenarioSummary start(Scenario scenario, int replicates, double level) {
    Experiment<?> experiment = scenario.experiment();
    List<FitSummary> fits = new ArrayList<>();
    for (String name : experiment.fits()) {
      fits.add(new FitSummary(name, experiment.parameters(fits.size()), replicates, level));
    }
    Contests contests = experiment.contests();
    return new ScenarioSummary(
        scenario,
        fits,
        new Comparisons(fits, replicates, level, contests.criterion(), contests.rivals()));
  }

  public void add(ReplicateRecord record) {
    for (int fit = 0; fit < fits.size(); fit++) {
      fits.get(fit).add(record.number(), record.fits().get(fit));
    }
    comparisons.add(record.fits());
  }
}
