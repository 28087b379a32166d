package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/** A capture model for maximum likelihood, which needs no padded list and no inclusion. */
record LikelihoodCapture(CaptureData data, CaptureLayout layout, List<String> warnings)
    implements Model {
  @Override
  public String title() {
    return layout.title();
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>(List.of(Parameter.total("N")));
    for (String name : layout.names()) {
      parameters.add(Parameter.main(name));
    }
    return parameters;
  }

  @Override
  public Sampler sampler(SamplerContext context) {
    throw new IllegalStateException(title() + " was prepared for maximum likelihood");
  }

  @Override
  public Optimum maximise(Kernels kernels) {
    return CaptureMaximum.find(data, layout, kernels);
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new CapturePointwise(data, layout, CaptureLayout.FIRST_IN_OPTIMUM, kernels);
  }
}
