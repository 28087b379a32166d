package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each kernel against its scalar twin and against its bound, on each platform. */
final class KernelSection implements Section {
  private static final int RUNS = 3;

  // The places of the figures in a line from KernelBenchmark.
  private static final int SCALAR_TIME = 0;
  private static final int VECTOR_TIME = 2;
  private static final int VECTOR_BYTES = 3;

  /** The least that a boxed vector takes. JMH's own allocation, spread over the calls, is less. */
  private static final int SMALLEST_OBJECT = 16;

  @Override
  public String name() {
    return "kernels";
  }

  @Override
  public String title() {
    return "Kernels";
  }

  @Override
  public String page() {
    return "benchmarks/kernels.md";
  }

  @Override
  public String method() {
    return """
    JMH times each kernel on %d elements, and the tables give the time for one element. A run is a
    fresh JVM in which every kernel has been compiled before any is timed, as in a study; there
    are %d runs. The scalar twins give the same bits, and C2 is free to vectorise them.

    A kernel's bound is its count of vector arithmetic instructions times the measured time of
    one multiply-add. On AVX2 a 64-bit multiplication counts as 8. The bound is a yardstick, not
    a floor: it leaves out loads and stores, which limit the dot product and the linear
    predictor, and takes a division as one instruction, while a processor with separate units
    for additions and bit operations can beat it. Allocation is for one call of the vector
    kernel, in whole objects of 16 bytes; anything above zero means that a vector was boxed.
    """
        .formatted(KernelCase.ELEMENTS, RUNS);
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    List<TableCell> results = new ArrayList<>();
    for (Machine.Platform platform : Machine.platforms()) {
      List<String> flags = new ArrayList<>(platform.flags());
      // Compiling in the foreground makes the number of calls, not the clock, decide what is warm.
      flags.addAll(List.of("-Xbatch", "-XX:+UseSerialGC", "-Djmh.ignoreLock=true"));
      List<List<String>> runs = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        runs.add(
            Processes.output(Processes.java(platform.javaHome(), flags, KernelBenchmark.class))
                .lines()
                .toList());
      }
      table(platform, runs).forEach(result -> results.add(result.in(platform.name())));
    }
    return results;
  }

  private static List<TableCell> table(Machine.Platform platform, List<List<String>> runs) {
    List<KernelCase> cases = KernelCases.all();
    int machineRow =
        cases.stream().map(KernelCase::name).toList().indexOf(KernelCases.MULTIPLY_ADD);
    Figure multiplyAdd =
        time(runs, machineRow, VECTOR_TIME)
            .scaled(1.0 / MultiplyAdds.PER_ELEMENT, Unit.NANOSECONDS);
    List<TableCell> results = new ArrayList<>();
    for (int row = 0; row < cases.size(); row++) {
      KernelCase kernel = cases.get(row);
      String name = kernel.name();
      Figure scalar = time(runs, row, SCALAR_TIME);
      Figure vector = row == machineRow ? multiplyAdd : time(runs, row, VECTOR_TIME);
      results.add(new TableCell(name, "Vector", vector));
      if (kernel.instructions() > 0) {
        TableCell gain = new TableCell(name, "Gain", scalar.over(vector));
        Figure bound = multiplyAdd.scaled(kernel.instructionsOn(platform), Unit.NANOSECONDS);
        results.add(new TableCell(name, "Scalar", scalar));
        results.add(kernel.latent() ? gain.atLeast(platform.avx512() ? 4 : 1) : gain);
        results.add(
            new TableCell(
                name, "Instructions", new Figure(Unit.COUNT, kernel.instructionsOn(platform))));
        results.add(new TableCell(name, "Bound", bound));
        results.add(new TableCell(name, "Vector / bound", vector.over(bound)).atMost(2));
        double bytes = Arrays.stream(field(runs, row, VECTOR_BYTES)).max().orElseThrow();
        results.add(
            new TableCell(
                    name,
                    "Allocated",
                    new Figure(Unit.BYTES, SMALLEST_OBJECT * Math.floor(bytes / SMALLEST_OBJECT)))
                .atMost(0));
      }
    }
    return results;
  }

  private static Figure time(List<List<String>> runs, int row, int place) {
    return new Figure(Unit.NANOSECONDS, field(runs, row, place))
        .scaled(1.0 / KernelCase.ELEMENTS, Unit.NANOSECONDS);
  }

  private static double[] field(List<List<String>> runs, int row, int place) {
    return runs.stream()
        .mapToDouble(lines -> Double.parseDouble(lines.get(row).split(" ", -1)[place]))
        .toArray();
  }
}
