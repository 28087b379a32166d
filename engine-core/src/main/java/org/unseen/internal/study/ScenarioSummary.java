package org.unseen.internal.study;

import java.util.List;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Scenario;

/** What each fit did over one scenario's replicates. */
public record ScenarioSummary(Scenario scenario, List<FitSummary> fits) {}
