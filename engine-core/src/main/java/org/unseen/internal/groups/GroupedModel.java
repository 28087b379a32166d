package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Method;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PeerPenalties;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.text.Words;

/** A model of one species with random intercepts, and perhaps smooths beside them. */
public final class GroupedModel implements Model {
  /** Exponentials, with means of 1 and 2: most dense at no spread, with room for a wide one. */
  private static final Prior DEVIATION_PRIOR = Prior.gamma(1, 1);

  private static final Prior LOGIT_DEVIATION_PRIOR = Prior.gamma(1, 0.5);

  /** With fewer states of 0 or 1 in a group than this, its effect is far from normal. */
  private static final int FEW_STATES = 5;

  private final SurveyModel base;
  private final Method method;
  private final List<BlockedGroups> groups;
  private final List<Prior> deviationPriors = new ArrayList<>();
  private final List<Parameter> parameters;

  /** Wraps a model that is conditional on the effects. */
  public GroupedModel(SurveyModel base, Method method, Priors priors, Prior smoothPrior) {
    if (method != Method.MLE && method != Method.COLLAPSED) {
      throw new InputException(
          "--method {} takes no random intercepts. Use collapsed or mle.",
          method.name().toLowerCase(Locale.ROOT));
    }
    this.base = base;
    this.method = method;
    Coordinates coordinates = base.prepared().coordinates();
    groups = base.prepared().regression().groups();
    List<Parameter> all = new ArrayList<>(base.parameters());
    for (BlockedGroups group : groups) {
      boolean logit = coordinates.part(group.part()).scale() == Scale.LOGIT;
      deviationPriors.add(
          priors.of(group.name(), logit ? LOGIT_DEVIATION_PRIOR : DEVIATION_PRIOR, "sd"));
      for (int level = 0; level < group.levels(); level++) {
        all.add(Parameter.detail(group.grouping().effectName(group.part().key(), level)));
      }
    }
    for (Curves curves : method.isBayesian() ? Curves.of(coordinates) : List.<Curves>of()) {
      deviationPriors.add(priors.of("sd_" + curves.name(), smoothPrior, "sd"));
      all.add(Parameter.main("sd_" + curves.name()));
    }
    parameters = List.copyOf(all);
    requireDistinctNames();
  }

  private void requireDistinctNames() {
    Set<String> names = new HashSet<>();
    for (Parameter parameter : parameters) {
      if (!names.add(parameter.name())) {
        throw new InputException(
            "{} would be both a coefficient and a group's effect. Use the factor as a fixed effect or as a random intercept, not both.",
            parameter.name());
      }
    }
  }

  /** The model given the effects. */
  SurveyModel base() {
    return base;
  }

  @Override
  public String title() {
    return base.title() + " with random intercepts";
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(base.notes());
    notes.add(
        method.isBayesian()
            ? "Checks of fit, WAIC and LOO condition on the groups' effects, so they speak of further sites in these groups, not of new groups."
            : "The log-likelihood has the groups' effects integrated out by Laplace's approximation. The check of fit draws new effects for each replicate.");
    return notes;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(base.warnings());
    for (BlockedGroups group : groups) {
      if (base.prepared().regression().states().isEmpty()
          || group.part().axis() == Axis.VISIT
          || base.prepared().coordinates().part(group.part()).scale() == Scale.LOG) {
        continue;
      }
      long states = Arrays.stream(group.effects()).mapToLong(places -> places.length).sum();
      long levels = Arrays.stream(group.effects()).flatMapToInt(Arrays::stream).distinct().count();
      if (states == levels) {
        warnings.add(
            Words.format(
                "Each level of {} has one state of 0 or 1, so the data cannot tell {} from the other coefficients. Use a coarser group, or several seasons.",
                group.grouping().term().label(),
                group.name()));
      } else if (states < FEW_STATES * levels && !method.isBayesian()) {
        warnings.add(
            Words.format(
                "The levels of {} average fewer than {} states of 0 or 1, where Laplace's approximation is poor, so {} may be far off. Use --method collapsed.",
                group.grouping().term().label(),
                FEW_STATES,
                group.name()));
      }
    }
    return warnings;
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    return new GroupedSampler(context, base, deviationPriors);
  }

  @Override
  public LogDensity density(Kernels kernels) {
    return method.isBayesian()
        ? new GroupedPosterior(
            kernels,
            base.prepared(),
            new Standardisation(kernels, base.prepared(), deviationPriors))
        : new MarginalLikelihood(kernels, base.prepared().regression());
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    return GroupedFit.of(kernels, base);
  }

  /** Smooths need the whole search, which also chooses their smoothness. */
  @Override
  public double[] refit(Kernels kernels, double[] simulatedAt) {
    Coordinates coordinates = base.prepared().coordinates();
    double[] joint =
        Curves.of(coordinates).isEmpty()
            ? GroupSearch.near(
                new MarginalLikelihood(kernels, base.prepared().regression()),
                Arrays.copyOf(coordinates.toWorking(simulatedAt), coordinates.dimension()),
                coordinates.fixed())
            : null;
    if (joint == null) {
      return maximise(kernels).point();
    }
    double[] row = new double[joint.length];
    coordinates.toWritten(joint, row);
    return row;
  }

  @Override
  public List<String> review(Draws draws) {
    double[][] own = new double[base.parameters().size()][];
    Arrays.setAll(own, draws::of);
    return base.review(new Draws(draws.chains(), draws.perChain(), own));
  }

  @Override
  public List<Surface> surfaces() {
    return base.surfaces();
  }

  @Override
  public @Nullable SiteStates siteStates(Kernels kernels) {
    return base.siteStates(kernels);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return base.pointwise(kernels);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    Coordinates coordinates = base.prepared().coordinates();
    List<PeerPenalties.Shared> terms =
        PeerPenalties.Shared.ofSmooths(
            coordinates,
            base.prepared().regression().length(),
            deviationPriors.subList(groups.size(), deviationPriors.size()));
    PeerProgram plain = base.program(peer, draws);
    String code = plain.code();
    for (Part part : groups.stream().map(BlockedGroups::part).distinct().toList()) {
      int curves =
          terms.stream()
              .filter(term -> term.part() == part)
              .mapToInt(term -> term.to() - term.from())
              .sum();
      code =
          new PeerGroups(
                  groups.stream().filter(group -> group.part() == part).toList(),
                  curves,
                  plain.data())
              .addTo(code, plain.data(), peer);
    }
    for (int k = 0; k < groups.size(); k++) {
      Surface.Effects places = groups.get(k).places();
      terms.add(
          new PeerPenalties.Shared(
              groups.get(k).part(),
              places.first(),
              places.first() + groups.get(k).levels(),
              places.deviation(),
              deviationPriors.get(k)));
    }
    return new PeerPenalties(terms, draws)
        .addTo(
            new PeerProgram(code, plain.data(), plain.start(), plain.variables(), false),
            peer,
            parameters);
  }
}
