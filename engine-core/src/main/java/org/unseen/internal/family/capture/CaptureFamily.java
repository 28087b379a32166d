package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.Method;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.family.Family;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.simulation.Simulator;

/** Serves {@code fit capture}. */
public final class CaptureFamily implements Family {

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return options.kind() == ModelKind.CAPTURE;
  }

  @Override
  public Simulator simulator() {
    return new CaptureSimulator();
  }

  @Override
  public Model prepare(Dataset source, FitOptions options, Priors priors) {
    if (options.method() == Method.EM) {
      throw new InputException(
          "Capture models have no EM method. Use --method collapsed, gibbs or mle.");
    }
    CaptureData data = new CaptureData(released(AnimalKinds.checked(source)));
    CaptureLayout layout = new CaptureLayout(options.captureModel(), data.occasions());
    List<String> warnings = new ArrayList<>();
    if (data.captures() == data.seen() && layout.model() != CaptureModel.MB) {
      warnings.add("No animal was caught twice, so the data put no upper limit on N.");
    }
    if (layout.model() == CaptureModel.MH && data.occasions() < 3) {
      String cause = "Mh does not identify N with only 2 occasions";
      if (options.method() == Method.MLE) {
        throw new InputException(source.source() + ": " + cause + ". Use --model M0 or Mt.");
      }
      warnings.add(cause + ": the answer depends on the priors and the bound.");
    }
    Bound bound =
        Bound.of(
            options, Option.MAX_ANIMALS, data.seen(), data.caughtTimes(1), data.caughtTimes(2));
    Prior inclusion = priors.of("inclusion", Prior.beta(1, 1));
    List<Prior> own = new ArrayList<>();
    for (String name : layout.names()) {
      own.add(priors.of(name, defaultPrior(name), layout.groups(name)));
    }
    CaptureSpec spec = new CaptureSpec(data, layout, bound, inclusion, List.copyOf(own));
    return options.method() == Method.MLE
        ? new LikelihoodCapture(spec, List.copyOf(warnings))
        : new BayesianCapture(spec, options.method(), List.copyOf(warnings));
  }

  private static CaptureHistories released(CaptureHistories histories) {
    if (histories.lost() > 0) {
      throw new InputException(
          "{} has negative frequencies, which mark losses on capture, but M0, Mt, Mb and Mh need every animal released. Give --detection '~ 1', or another formula, for a model that allows them.",
          histories.source());
    }
    return histories;
  }

  private static Prior defaultPrior(String name) {
    return switch (name) {
      case CaptureLayout.MEAN -> Prior.normal(0, 2);
      case CaptureLayout.SD -> Prior.halfNormal(1);
      default -> Prior.beta(1, 1);
    };
  }
}
