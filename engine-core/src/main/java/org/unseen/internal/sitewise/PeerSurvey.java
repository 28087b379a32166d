package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.regression.PeerRegression;
import org.unseen.internal.regression.PeerSites;

/** What the JAGS and Stan programs of every model of one species' survey have in common. */
public final class PeerSurvey {
  private final PeerSites sites;
  private final Map<Part, PeerRegression> regressions = new EnumMap<>(Part.class);
  private final Map<Part, Integer> firsts = new EnumMap<>(Part.class);
  private final Map<String, String> variables = new LinkedHashMap<>();

  public PeerSurvey(SurveyModel model) {
    PreparedSurvey prepared = model.prepared();
    sites = PeerSites.of(prepared.survey(), prepared.designs(), 0);
    List<Parameter> parameters = model.parameters();
    for (Parameter parameter : parameters) {
      if (parameter.season() == null && parameter.role() != Parameter.Role.DERIVED) {
        variables.put(parameter.name(), parameter.name());
      }
    }
    for (Coordinates.Linear linear : prepared.coordinates().parts()) {
      Part part = linear.design().part();
      regressions.put(part, new PeerRegression(linear.regression()));
      firsts.put(part, linear.design().first());
      for (int j = 0; j < linear.regression().size(); j++) {
        variables.put(
            parameters.get(linear.design().first() + j).name(), part.key() + "[" + (j + 1) + "]");
      }
    }
  }

  public PeerSites sites() {
    return sites;
  }

  public Map<String, String> variables() {
    return variables;
  }

  public boolean has(Part part) {
    return regressions.containsKey(part);
  }

  public PeerRegression regression(Part part) {
    return Objects.requireNonNull(regressions.get(part));
  }

  /** A part's linear predictor at one row of its design, from a row of reported values. */
  public double predictor(Part part, double[] row, int designRow) {
    return regression(part).predictor(row, Objects.requireNonNull(firsts.get(part)), designRow);
  }

  /** The sizes, priors and site designs; for JAGS the visits too. */
  public DumpData data(Peer peer) {
    DumpData data = new DumpData().put("n", sites.sites().length);
    regressions.forEach(
        (part, regression) -> {
          regression.describe(part.key(), data);
          if (part.axis() == Axis.SITE) {
            data.put("X_" + part.key(), regression.columns(sites.sites()));
          }
        });
    if (peer == Peer.JAGS) {
      sites.putVisits(data, regression(Part.DETECTION));
      return data;
    }
    return data.put("seen", sites.seen()).put("J", sites.visits());
  }

  /** Starting values of the coefficients. */
  public DumpData coefficients(double[] row) {
    DumpData start = new DumpData();
    firsts.forEach(
        (part, first) -> start.put("b_" + part.key(), regression(part).start(row, first)));
    return start;
  }

  /** The same, and for JAGS those of any presences. */
  public DumpData start(Peer peer, double[] row) {
    DumpData start = coefficients(row);
    if (peer == Peer.JAGS && has(Part.OCCUPANCY)) {
      double[] present = new double[sites.sites().length];
      Arrays.fill(present, 1);
      start.put("z", present);
    }
    return start;
  }
}
