package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/**
 * A capture model for maximum likelihood, whose bound and priors serve only the marginal
 * likelihood.
 */
record LikelihoodCapture(CaptureSpec spec, List<String> warnings) implements Model {
  @Override
  public String title() {
    return spec.layout().title();
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>(List.of(spec.bound().total()));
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
  public Sampler sampler(SamplerContext context) {
    throw new IllegalStateException(title() + " was prepared for maximum likelihood");
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    return CaptureMaximum.find(spec, kernels);
  }

  @Override
  public double[] refit(Kernels kernels, double[] simulatedAt) {
    return CaptureMaximum.point(spec, kernels);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new CapturePointwise(
        spec.data(), spec.layout(), CaptureLayout.FIRST_IN_OPTIMUM, kernels);
  }
}
