package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.circuit.CircuitBatches;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Coupling;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.multispecies.SiteChecks;
import org.unseen.internal.multispecies.SiteRichness;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.regression.Reporting;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.PeakMixture;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** An interaction model bound to its data. */
final class InteractionModel implements Model {
  private final InteractionData data;
  private final Method method;
  private final List<Parameter> parameters;

  InteractionModel(InteractionData data, Method method) {
    this.data = data;
    this.method = method;
    parameters = InteractionRow.parameters(data);
  }

  InteractionData data() {
    return data;
  }

  @Override
  public String title() {
    return "Occupancy of " + data.species() + " interacting species";
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Map<String, Object> facts() {
    return data.survey().isMatrix() ? Map.of("visits", data.survey().data().visits()) : Map.of();
  }

  @Override
  public List<String> notes() {
    return data.survey().designs().notes();
  }

  @Override
  public List<String> warnings() {
    return data.survey().warnings();
  }

  @Override
  public InteractionPosterior density(Kernels kernels) {
    return new InteractionPosterior(data, kernels);
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    PeakMixture peaks = new PeakMixture(Peaks.find(density(kernels), data.search()));
    Sampler sampler =
        method == Method.GIBBS
            ? InteractionGibbs.sampler(data, peaks.best().point(), kernels)
            : CollapsedSampler.create(context, () -> density(kernels), batches(kernels), peaks);
    return reporting().reviewed(sampler, peaks);
  }

  @Override
  public BatchTarget.Factory batches(Kernels kernels) {
    return new CircuitBatches(
        gates -> new InteractionCircuit(gates, data).write(),
        wiring -> new InteractionBatch(kernels, data, parameters.size(), wiring));
  }

  private Reporting reporting() {
    List<Scale> scales = new ArrayList<>(Collections.nCopies(data.dimension(), Scale.IDENTITY));
    scales.addAll(Collections.nCopies(parameters.size() - data.dimension(), Scale.LOGIT));
    return new Reporting(parameters, scales, new InteractionRow(data)::writeLinear);
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    InteractionPosterior posterior = density(kernels);
    // The likelihood has plateaus, which a search from the posterior's mode is less apt to reach.
    Starts starts = Peaks.find(posterior, data.search()).asStarts();
    LogDensity likelihood = new InteractionLikelihood(data, data.detections().occupancy(), kernels);
    return MaximumLikelihood.fit(
        likelihood, posterior, starts, reporting(), data.detections().visited());
  }

  @Override
  public double[] refit(Kernels kernels, double[] simulatedAt) {
    double[] start = new double[data.dimension()];
    data.toWorking(simulatedAt, start);
    Newton.Result maximum =
        Newton.maximise(
            new InteractionLikelihood(data, data.detections().occupancy(), kernels), start);
    if (!maximum.converged()) {
      return maximise(kernels).point();
    }
    double[] row = new double[parameters.size()];
    data.toWritten(maximum.point(), row);
    return row;
  }

  @Override
  public List<Surface> surfaces() {
    List<Surface> surfaces = new ArrayList<>();
    List<String> names = data.survey().data().speciesNames();
    for (int k = 0; k < names.size(); k++) {
      surfaces.add(
          data.survey().surface(Part.OCCUPANCY, names.get(k), Link.LOGIT, data.occupancyAt(k)));
      surfaces.add(
          data.survey().surface(Part.DETECTION, names.get(k), Link.LOGIT, data.detectionAt(k)));
    }
    List<PairNames> pairs = data.interactionsVary() ? data.pairNames() : List.of();
    for (int pair = 0; pair < pairs.size(); pair++) {
      surfaces.add(
          data.interactions()
              .get(pair)
              .surface(pairs.get(pair).label(), Scale.IDENTITY, data.interactionAt(pair)));
    }
    return surfaces;
  }

  @Override
  public Coupling coupling() {
    return new Coupling(data.species(), data.interactionsAt());
  }

  @Override
  public SiteStates siteStates(Kernels kernels) {
    return new SiteRichness(data.detections(), new InteractionPresences(data, kernels));
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new SiteChecks(
        data.survey(),
        data.detections(),
        new InteractionPresences(data, kernels),
        Link.LOGIT,
        kernels);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new InteractionProgram(data).program(peer, parameters);
  }
}
