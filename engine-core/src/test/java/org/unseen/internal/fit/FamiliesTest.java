package org.unseen.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.measure.FitSummary;
import org.unseen.internal.study.plan.Specimen;

/** What every family must pass in the engine. {@code FamilyCommandsTest} reads the same list. */
class FamiliesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("unseen.root"), "engine-core/src/test/resources/families");

  /** The one list: a calibration study for each model, small so that the priors still matter. */
  static List<Named<Path>> studies() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().map(file -> Named.of(file.getFileName().toString(), file)).toList();
    }
  }

  private static Problem example(Path study) throws IOException {
    Specimen specimen = Studies.parse(Files.readString(study)).scenarios().get(0).specimen(1);
    return Problem.of(specimen.data(), specimen.fits().get("collapsed"));
  }

  @Test
  void theListHasEveryFamilyWithAGradient() throws IOException {
    Set<Class<?>> listed = new HashSet<>();
    for (Named<Path> study : studies()) {
      Problem problem = example(study.getPayload());
      if (problem.model().density(ScalarKernels.INSTANCE) != null) {
        listed.add(problem.family().getClass());
      }
    }
    for (ModelKind kind : ModelKind.values()) {
      Families.serving(kind).forEach(family -> assertThat(listed).contains(family.getClass()));
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void derivativesMatchDifferences(Path study) throws IOException {
    LogDensity density = example(study).model().density(ScalarKernels.INSTANCE);
    Rng rng = Rng.seeded(1);
    for (int trial = 0; density != null && trial < 3; trial++) {
      double[] point = new double[density.dimension()];
      Arrays.setAll(point, i -> 0.2 + rng.uniform());
      SurveyFixtures.assertDerivatives(density, point);
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void everySamplerIsCalibrated(Path study) throws IOException {
    Studies.assertCalibrated(Files.readString(study));
  }

  @Test
  void aWrongPriorOrAWrongModelIsNotCalibrated() throws IOException {
    String study = Files.readString(FOLDER.resolve("nmixture-poisson.toml"));
    String wrong =
        """
        [[fit]]
        draws = 200
        prior = { detection = "normal(-0.5,0.3)" }

        [[fit]]
        draws = 200
        abundance = "~ 1"
        """;
    assertThat(Studies.run(study.substring(0, study.indexOf("[[fit]]")) + wrong))
        .hasSize(2)
        .noneMatch(FitSummary::isCalibrated);
  }
}
