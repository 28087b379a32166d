package org.unseen.benchmarks;

import static org.unseen.benchmarks.KernelCase.ELEMENTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LatentKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/** The register of the kernel table's rows, and the rows of the base kernels. */
final class KernelCases {
  /** The row that measures the harness itself. */
  static final String NOTHING = "Nothing (baseline)";

  /** The row that measures the machine, and so sets every bound. */
  static final String MULTIPLY_ADD = "Multiply-add";

  private final Rng rng = Rng.seeded(1);
  private final double[] x = uniforms(rng, -5, 5);
  private final double[] p = uniforms(rng, 0, 1);
  private final double[] psi = uniforms(rng, 0, 0.3);
  private final double[] seen = Arrays.stream(uniforms(rng, 0, 0.7)).map(Math::rint).toArray();
  private final double[] out = new double[ELEMENTS];
  private final double[] slopes = new double[ELEMENTS];

  private KernelCases() {}

  static List<KernelCase> all() {
    KernelCases base = new KernelCases();
    List<KernelCase> cases = new ArrayList<>();
    cases.add(new KernelCase(NOTHING, 0, kernels -> () -> 0));
    cases.add(new KernelCase(MULTIPLY_ADD, 0, kernels -> new MultiplyAdds()));
    cases.addAll(base.latentStates());
    // The kernels of the model families.
    cases.addAll(new SurveyKernelCases().all());
    cases.addAll(new MultispeciesKernelCases().all());
    cases.addAll(LaneKernelCases.all());
    cases.addAll(BatchKernelCases.all());
    cases.addAll(new RichnessKernelCases().all());

    cases.addAll(base.functions());
    return cases;
  }

  /** A kernel's worth of uniform variates between two bounds. */
  static double[] uniforms(Rng rng, double low, double high) {
    double[] values = new double[ELEMENTS];
    Arrays.setAll(values, i -> low + (high - low) * rng.uniform());
    return values;
  }

  private List<KernelCase> latentStates() {
    LatentKernels.Effort effort = new LatentKernels.Effort(new int[] {18}, new int[] {20});
    return List.of(
        new KernelCase(
            "Z with one probability",
            15,
            2,
            true,
            kernels -> () -> kernels.latent().draw(rng.nextLong(), 0.4, seen, out, 0, ELEMENTS)),
        new KernelCase(
            "Z with a probability each",
            15,
            2,
            true,
            kernels -> () -> kernels.latent().draw(rng.nextLong(), p, seen, out, 0, ELEMENTS)),
        new KernelCase(
            "W for 20 sites and 18 visits",
            31,
            2,
            true,
            kernels ->
                () ->
                    kernels
                        .latent()
                        .drawMembership(rng.nextLong(), 0.8, psi, p, effort, out, 0, ELEMENTS)));
  }

  private List<KernelCase> functions() {
    double[][] columns = {x, p, psi, seen};
    return List.of(
        new KernelCase("exp", 20, writing(vectors -> vectors.exp(x, out, ELEMENTS))),
        new KernelCase("log", 24, writing(vectors -> vectors.log(p, out, ELEMENTS))),
        new KernelCase(
            "Softplus with logistic",
            53,
            writing(vectors -> vectors.softplus(x, out, slopes, ELEMENTS))),
        new KernelCase(
            "Normal log CDF with Mills ratio",
            94,
            writing(vectors -> vectors.logNormalCdf(x, out, slopes, ELEMENTS))),
        new KernelCase("Sum of logs", 9, kernels -> () -> kernels.vectors().sumOfLogs(p, ELEMENTS)),
        new KernelCase(
            "Linear predictor of 4 columns",
            4,
            writing(vectors -> vectors.linearPredictor(columns, p, 0, null, out, ELEMENTS))),
        new KernelCase("Dot product", 1, kernels -> () -> kernels.vectors().dot(x, p, ELEMENTS)));
  }

  private Function<Kernels, DoubleSupplier> writing(Consumer<VectorKernels> call) {
    return kernels ->
        () -> {
          call.accept(kernels.vectors());
          return out[0];
        };
  }
}
