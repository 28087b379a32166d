package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.Method;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.multispecies.DetectionRules;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.CubeRootScale;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.CollapsedSampler;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.text.Words;

/** The beta richness model, bound to its data, priors and method. */
record RichnessModel(RichnessSpec spec, Method method) implements Model {
  @Override
  public String title() {
    return "Species richness, with beta-distributed occupancy and detection";
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters =
        new ArrayList<>(List.of(spec.bound().total(), Parameter.main("inclusion")));
    for (String shape : RichnessSpec.SHAPES) {
      parameters.add(Parameter.main(shape));
    }
    for (Parameter rate :
        List.of(
            Parameter.detail("psi").titled("Occupancy"),
            Parameter.detail("p").titled("Detection on one visit"))) {
      for (String species : spec.data().species()) {
        parameters.add(rate.ofSpecies(species));
      }
    }
    return parameters;
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    if (spec.data().matrixVisits() > 0) {
      facts.put("visits", spec.data().matrixVisits());
    }
    facts.put("species_seen", spec.data().seen());
    facts.putAll(spec.bound().facts());
    return facts;
  }

  @Override
  public List<String> warnings() {
    RichnessData data = spec.data();
    List<String> warnings = new ArrayList<>();
    if (!data.neverSeen().isEmpty()) {
      warnings.add(
          "Species that are listed but were never seen do not count as known to be there: "
              + Words.list(data.neverSeen())
              + ".");
    }
    warnings.addAll(DetectionRules.warnings(data.source()));
    if (data.totalVisits() == data.unseen().sites()) {
      warnings.add(
          "No site was visited twice, so the data cannot tell psi from p: only their product is"
              + " identified, and each depends on the priors.");
    }
    return warnings;
  }

  @Override
  public @Nullable LogDensity density(Kernels kernels) {
    JointTerms terms = jointTerms();
    return terms == null && !EqualVisitSums.suits(spec.data()) ? null : target(terms, kernels);
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    if (method == Method.GIBBS) {
      return rng -> new RichnessGibbs(spec, kernels, rng);
    }
    JointTerms terms = jointTerms();
    if (terms == null && !EqualVisitSums.suits(spec.data())) {
      return rng -> new RidgeChain(spec, kernels, rng);
    }
    double[] start = new double[RichnessSpec.SHAPES.size()];
    for (int i = 0; i < start.length; i++) {
      start[i] = CubeRootScale.start(spec.shapes().get(i));
    }
    return CollapsedSampler.create(
        context, () -> target(terms, kernels), batches(terms, kernels), start);
  }

  /** Null if the visits are equal and need none, or if they are too many. */
  private @Nullable JointTerms jointTerms() {
    return EqualVisitSums.suits(spec.data()) ? null : JointTerms.of(spec.data());
  }

  private RichnessTarget target(@Nullable JointTerms terms, Kernels kernels) {
    RichnessData data = spec.data();
    return new RichnessTarget(
        spec,
        terms == null ? new EqualVisitSums(data, kernels) : new JointSums(data, terms, kernels),
        kernels);
  }

  @Override
  public BatchTarget.@Nullable Factory batches(Kernels kernels) {
    return batches(jointTerms(), kernels);
  }

  /** With equal visits, a species in each lane is as fast as a point in each. */
  private BatchTarget.@Nullable Factory batches(@Nullable JointTerms terms, Kernels kernels) {
    return terms == null ? null : RichnessBatch.factory(spec, kernels, terms);
  }

  @Override
  public List<String> review(Draws draws) {
    return spec.bound().review(draws.of(RichnessSpec.TOTAL));
  }

  @Override
  public SiteStates siteStates(Kernels kernels) {
    return new SiteRichnessDraw(spec, kernels);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new RichnessPointwise(spec);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new RichnessProgram(spec).program(peer, draws);
  }
}
