package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.multispecies.SiteChecks;
import org.unseen.internal.multispecies.SiteRichness;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.regression.PriorLeaning;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** A community model bound to its data. */
final class CommunityModel implements Model {
  private final CommunityData data;
  private final Method method;
  private final List<String> warnings;
  private final List<Parameter> parameters;

  CommunityModel(CommunityData data, Method method, List<String> warnings) {
    this.data = data;
    this.method = method;
    this.warnings = List.copyOf(warnings);
    Padding padding = data.padding();
    parameters =
        data.report()
            .parameters(
                data.survey().data().speciesNames(), padding == null ? null : padding.bound());
  }

  CommunityData data() {
    return data;
  }

  @Override
  public String title() {
    return (data.padding() == null ? "Community occupancy" : "Community richness")
        + (data.link() == Link.LOGIT ? ", logit link" : ", probit link")
        + (data.hyperprior().correlated() ? ", correlated intercepts" : "");
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    if (data.survey().isMatrix()) {
      facts.put("visits", data.survey().data().visits());
    }
    Padding padding = data.padding();
    if (padding != null) {
      facts.put("species_seen", padding.bound().seen());
      facts.putAll(padding.bound().facts());
    }
    return facts;
  }

  @Override
  public List<String> notes() {
    return data.survey().designs().notes();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public LogDensity density(Kernels kernels) {
    return new LoneSpecies(data, kernels);
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    Kernels kernels = context.kernels();
    int species = data.detections().species();
    Surrogate[] surrogates = new Surrogate[species + 1];
    LoneSpecies lone = new LoneSpecies(data, kernels);
    for (int k = 0; k < species; k++) {
      surrogates[k] = lone.approximate(k);
      context.heartbeat().tick();
    }
    surrogates[species] = Surrogate.flat(data.size());
    if (method == Method.GIBBS) {
      return rng -> new CommunityGibbs(data, surrogates, kernels, rng);
    }
    SingleSurvey single =
        data.tallies() == null ? SingleSurvey.of(data.detections(), data.link()) : null;
    return rng -> new CollapsedChain(data, single, surrogates, kernels, rng);
  }

  @Override
  public List<String> review(Draws draws) {
    Padding padding = data.padding();
    if (padding == null) {
      return List.of();
    }
    List<String> warnings = padding.bound().review(draws.of(CommunityRow.TOTAL));
    if (!warnings.isEmpty()) {
      return warnings;
    }
    return PriorLeaning.review("N", CommunityRow.TOTAL, draws, this::strains);
  }

  private double[] strains(Draws draws) {
    SpeciesDistribution community = new SpeciesDistribution(data.hyperprior());
    double[] row = new double[draws.parameters()];
    double[] strains = new double[draws.size()];
    for (int i = 0; i < strains.length; i++) {
      data.report().readCommunity(draws.row(i, row), community);
      strains[i] = data.hyperprior().strain(community);
    }
    return strains;
  }

  @Override
  public List<Surface> surfaces() {
    List<Surface> surfaces = new ArrayList<>();
    addSurfaces(null, data.report().meansAt(), surfaces);
    List<String> species = data.survey().data().speciesNames();
    for (int k = 0; k < species.size(); k++) {
      addSurfaces(species.get(k), data.report().speciesAt(k), surfaces);
    }
    return surfaces;
  }

  private void addSurfaces(@Nullable String species, int at, List<Surface> surfaces) {
    surfaces.add(data.survey().surface(Part.OCCUPANCY, species, data.link(), at));
    surfaces.add(
        data.survey().surface(Part.DETECTION, species, data.link(), at + data.detectionFirst()));
  }

  @Override
  public SiteStates siteStates(Kernels kernels) {
    return new SiteRichness(data.detections(), new CommunityPresences(data, kernels));
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new SiteChecks(
        data.survey(),
        data.detections(),
        new CommunityPresences(data, kernels),
        data.link(),
        kernels);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new CommunityProgram(data).program(peer, parameters, draws);
  }
}
