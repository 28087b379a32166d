package org.unseen.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Main;

/** Submits the packaged jar to a real Spark on loopback, whose executors are separate processes. */
@Tag("external")
class SparkStudyIT {
  private static final Path TARGET =
      Path.of(System.getProperty("unseen.root"), "engine-spark", "target");
  private static final String STUDY =
      """
      model = "nmixture"
      replicates = 300
      [design]
      file = "sites.csv"
      sites = { vary = [20, 30] }
      visits = 3
      [covariates]
      forest = { per = "site", from = "file" }
      [formulas]
      abundance = "~ forest"
      [truth]
      abundance_Intercept = 1
      abundance_forest = 0.3
      detection_Intercept = 0
      [[fit]]
      chains = 1
      warmup = 150
      draws = 300
      [[fit]]
      method = "mle"
      """;

  @TempDir Path folder;

  @Test
  @Timeout(600)
  void givesTheLocalBytesAlthoughAnExecutorDies() throws Exception {
    Files.writeString(folder.resolve("study.toml"), STUDY);
    Files.writeString(folder.resolve("sites.csv"), "forest\n-1\n-0.5\n0\n0.25\n1\n1.5\n2\n");
    Process spark = submit("local-cluster[2,1,1024]");
    try {
      while (spark.isAlive() && (executors(spark).size() < 2 || !hasRecords())) {
        Thread.sleep(50);
      }
      List<ProcessHandle> executors = executors(spark);
      assertThat(executors).as(log()).hasSize(2);
      assertThat(folder.resolve("spark/performance.csv")).doesNotExist();
      assertThat(executors.get(0).destroyForcibly()).isTrue();
      assertThat(spark.waitFor()).as(log()).isZero();
    } finally {
      spark.descendants().forEach(ProcessHandle::destroyForcibly);
      spark.destroyForcibly();
    }
    assertThat(log()).contains("Lost executor");
    assertSameAsLocal();
  }

  @Test
  @Timeout(600)
  void sendsDataMadeElsewhereWithTheTasks() throws Exception {
    Files.writeString(
        folder.resolve("study.toml"),
        "model = 'nmixture'\ndata.file = 'sets.csv'\noptions.method = 'mle'\n");
    StringBuilder sets = new StringBuilder("replicate,y.1,y.2\n1,bad,1\n");
    Random random = new Random(1);
    for (int row = 0; row < 800; row++) {
      int present = random.nextInt(6);
      sets.append(
          1
              + row / 20
              + ","
              + random.nextInt(present + 1)
              + ","
              + random.nextInt(present + 1)
              + "\n");
    }
    Files.writeString(folder.resolve("sets.csv"), sets);
    Process spark = submit("local[2]");
    try {
      assertThat(spark.waitFor()).as(log()).isZero();
    } finally {
      spark.destroyForcibly();
    }
    assertSameAsLocal();
  }

  private void assertSameAsLocal() throws IOException {
    String[] local = {
      "study",
      folder.resolve("study.toml").toString(),
      "--out",
      folder.resolve("local").toString(),
      "--backend",
      "scalar"
    };
    PrintWriter ignored = new PrintWriter(Writer.nullWriter());
    assertThat(Main.run(local, ignored, ignored)).isZero();
    try (Stream<Path> all = Files.walk(folder.resolve("local"))) {
      List<Path> files =
          all.filter(file -> Files.isRegularFile(file) && !file.endsWith("timings.csv")).toList();
      assertThat(files).hasSizeGreaterThan(4);
      for (Path file : files) {
        assertThat(folder.resolve("spark").resolve(folder.resolve("local").relativize(file)))
            .hasSameBinaryContentAs(file);
      }
    }
  }

  /** The simd back end refuses to run without the vector module, so this proves the flag too. */
  private Process submit(String master) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "-cp",
            TARGET.resolve("spark/jars") + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            master,
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf",
            "spark.kryo.registrationRequired=true",
            "--conf",
            "spark.master.rest.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector",
            TARGET.resolve("unseen-spark.jar").toString(),
            "study",
            "study.toml",
            "--out",
            "spark",
            "--spark",
            master,
            "--backend",
            "simd");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_HOME", TARGET.resolve("spark").toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static List<ProcessHandle> executors(Process spark) {
    return spark
        .descendants()
        .filter(
            child -> child.info().commandLine().orElse("").contains("CoarseGrainedExecutorBackend"))
        .toList();
  }

  private boolean hasRecords() {
    String[] journals = folder.resolve("spark/records").toFile().list();
    return journals != null && journals.length > 0;
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }
}
