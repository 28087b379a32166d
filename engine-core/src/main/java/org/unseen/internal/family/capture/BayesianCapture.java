package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.CaptureModel;
import org.unseen.Method;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** A capture model on a padded list, bound to its data, priors and sampler. */
record BayesianCapture(CaptureSpec spec, Method method, List<String> warnings) implements Model {
  @Override
  public String title() {
    return spec.layout().title();
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters =
        new ArrayList<>(List.of(spec.bound().total(), Parameter.main("inclusion")));
    for (String name : spec.layout().names()) {
      parameters.add(Parameter.main(name));
    }
    return parameters;
  }

  @Override
  public Map<String, Object> facts() {
    return spec.bound().facts();
  }

  @Override
  public @Nullable LogDensity density(Kernels kernels) {
    return spec.layout().model() == CaptureModel.MH ? new HeterogeneityTarget(spec, kernels) : null;
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    if (spec.layout().model() != CaptureModel.MH) {
      return method == Method.GIBBS
          ? rng -> new RateGibbs(spec, kernels, rng)
          : new ExactSampler(spec);
    }
    if (method == Method.GIBBS) {
      return rng -> new HeterogeneityGibbs(spec, kernels, rng);
    }
    return CollapsedSampler.create(
        context,
        () -> new HeterogeneityTarget(spec, kernels),
        batches(kernels),
        HeterogeneityTarget.start(spec));
  }

  @Override
  public BatchTarget.@Nullable Factory batches(Kernels kernels) {
    return spec.layout().model() == CaptureModel.MH
        ? HeterogeneityBatch.factory(spec, kernels)
        : null;
  }

  @Override
  public List<String> review(Draws draws) {
    return spec.bound().review(draws.of(CaptureLayout.TOTAL));
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new CapturePointwise(spec.data(), spec.layout(), CaptureLayout.FIRST_IN_DRAW, kernels);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new CaptureProgram(spec).program(peer);
  }
}
