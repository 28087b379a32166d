package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.cli.study.Folders.contents;
import static org.unseen.cli.study.Folders.rows;
import static org.unseen.cli.study.Folders.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.study.Batch;
import org.unseen.internal.study.Consignment;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.RecordLine;
import org.unseen.internal.study.supply.DataSupply;

/** Studies of data sets made elsewhere. */
class OwnDataTest {
  private static final String HEADER = "effort,replicate,site,y.1,y.2,y.3\n";
  private static final String STUDY =
      """
      model = "occupancy"
      [data]
      file = "sets.csv"
      axes = ["effort"]
      [options]
      method = "mle"
      [truth]
      detection_Intercept = 0.4
      """;

  @TempDir Path scratch;
  private final List<String> lines = new ArrayList<>();

  /** Replicates 10, 20, 30 and 40 at an effort of 1, and the first three at 2. */
  @BeforeEach
  void simulate() throws IOException {
    Random random = new Random(1);
    for (int set = 0; set < 7; set++) {
      for (int site = 1; site <= 30; site++) {
        StringBuilder line =
            new StringBuilder((1 + set / 4) + "," + 10 * (1 + set % 4) + "," + site);
        boolean present = random.nextBoolean();
        for (int visit = 0; visit < 3; visit++) {
          line.append(present && random.nextDouble() < 0.6 ? ",1" : ",0");
        }
        lines.add(line + "\n");
      }
    }
    write("sets.csv", HEADER + String.join("", lines));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(scratch.resolve(name).getParent());
    return Files.writeString(scratch.resolve(name), text);
  }

  private String set(int index) {
    return HEADER + String.join("", lines.subList(30 * index, 30 * index + 30));
  }

  private String performance(String toml, String out) throws IOException {
    Cli run = study(scratch, toml, out);
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(scratch.resolve(out + "/performance.csv"));
  }

  @Test
  void eachDataSetIsFittedAsItWouldBeAlone() throws IOException {
    assertThat(study(scratch, STUDY, "out").out()).contains("2 scenarios of up to 4", "effort = 2");
    Map<String, String> row =
        rows(scratch.resolve("out/replicates.csv")).stream()
            .filter(one -> one.get("effort").equals("2") && one.get("replicate").equals("20"))
            .findFirst()
            .orElseThrow();
    Path alone = write("alone.csv", set(5).replaceAll("(?m)^\\w+,\\w+,", ""));
    assertThat(Cli.run("fit", "occupancy", alone, "--method", "mle", "--json").out())
        .contains(row.get("estimate"));
    assertThat(study(scratch, STUDY, "out", "--replay", "2:20").out()).contains("Replicate 20");
    assertThat(rows(scratch.resolve("out/replay-2-20/replicates.csv")).get(0)).isEqualTo(row);
  }

  @Test
  void theSameDataGiveTheSameResultInAnyForm() throws IOException {
    String expected = performance(STUDY, "plain");
    for (int set = 0; set < 7; set++) {
      write("sets/sim" + (set + 7) + ".csv", set(set));
    }
    assertThat(performance(STUDY.replace("file = \"sets.csv", "folder = \"sets"), "folder"))
        .isEqualTo(expected);
    write("sets.csv", IntStream.range(0, 7).mapToObj(this::set).collect(Collectors.joining()));
    assertThat(performance(STUDY, "joined")).isEqualTo(expected);
    write("sets.csv", HEADER + String.join("", lines).replace("\n", ",\n"));
    assertThat(performance(STUDY, "trailing")).isEqualTo(expected);
    Collections.shuffle(lines, new Random(2));
    String shuffled = HEADER + String.join("", lines);
    write(
        "sets.csv",
        "\ufeff"
            + shuffled
                .replaceAll("(?m)^1,10,1,", "1,1e+01,1,")
                .replace(',', ';')
                .replace("\n", "\r\n"));
    assertThat(performance(STUDY, "shuffled")).isEqualTo(expected);
    Files.writeString(scratch.resolve("sets.csv"), shuffled, StandardCharsets.UTF_16);
    assertThat(performance(STUDY, "wide")).isEqualTo(expected);
  }

  @Test
  void aBadDataSetIsOneFailedReplicate() throws IOException {
    lines.set(3, "1,10,4,0,many,1\n");
    lines.set(65, "1,30,6,0,1\n");
    lines.set(125, "2,10,\"6,0,1,1\n");
    write("sets.csv", HEADER + String.join("", lines));
    assertThat(study(scratch, STUDY, "out").err()).contains("3 failed for every parameter");
    assertThat(rows(scratch.resolve("out/replicates.csv")))
        .filteredOn(row -> row.get("status").equals("failed"))
        .extracting(
            row -> row.get("replicate") + " " + row.get("reason").replaceAll("(row \\d+).*", "$1"))
        .containsExactly("10 sets.csv, row 5", "30 sets.csv, row 67", "10 sets.csv, row 127");
    for (int set = 0; set < 7; set++) {
      write("sets/" + set + ".csv", set(set));
    }
    assertThat(
            study(scratch, STUDY.replace("file = \"sets.csv", "folder = \"sets"), "folder").err())
        .contains("3 failed for every parameter");
  }

  @Test
  void shardsAndAResumedRunEndAsAnUnbrokenOneAndAChangeIsNoticed() throws IOException {
    study(scratch, STUDY, "whole");
    study(scratch, STUDY, "parts", "--shard", "1/2");
    study(scratch, STUDY, "parts", "--shard", "2/2");
    study(scratch, STUDY, "parts", "--merge");
    assertThat(contents(scratch.resolve("parts"))).isEqualTo(contents(scratch.resolve("whole")));
    study(scratch, "replicates = 2\n" + STUDY, "grown");
    assertThat(study(scratch, STUDY, "grown").out()).contains("3 computed, 4 reused");
    assertThat(contents(scratch.resolve("grown"))).isEqualTo(contents(scratch.resolve("whole")));

    Study opened = StudyFiles.read(scratch.resolve("study.toml"));
    write("sets.csv", HEADER + String.join("", lines) + "2,30,31,1,1,1\n");
    assertThat(study(scratch, STUDY, "whole").err()).contains("file in [data] has changed");
    assertThatThrownBy(() -> opened.scenarios().get(0).run(1, ScalarKernels.INSTANCE))
        .hasMessageContaining("changed while");
  }

  @Test
  void aWorkerWithoutTheFilesComputesTheSameRecords() throws Exception {
    Study here = StudyFiles.read(write("study.toml", STUDY));
    Consignment task = Consignment.of(here, new Batch(2, false, 1, 1, 3), 200);
    assertThat(task.batch().count()).isEqualTo(2);
    DataSupply depot = new Consignment.Depot(sent(here.supply().catalogue()));
    Study there = new Study("there", STUDY, name -> null, null, root -> depot);
    assertThat(sent(task).compute(there, ScalarKernels.INSTANCE)[1])
        .isEqualTo(RecordLine.encode(here.scenarios().get(1).run(2, ScalarKernels.INSTANCE)));
  }

  /** A copy by Java serialisation, as a worker gets. */
  @SuppressWarnings("unchecked")
  private static <T> T sent(T value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void aTableOfTruthsIsJoinedByReplicateAndAxes() throws IOException {
    String toml = STUDY.replace("axes", "truth = \"truth.csv\"\naxes");
    write("truth.csv", "replicate,effort,occupied,seed\n20,1,14,1\n10,1,12,2\n10,2,17,3\n");
    assertThat(study(scratch, toml, "wide").err()).contains("no row for 4 of the 7", "gives seed");
    List<Map<String, String>> totals =
        rows(scratch.resolve("wide/replicates.csv")).stream()
            .filter(row -> row.get("parameter").equals("occupied"))
            .toList();
    assertThat(totals)
        .extracting(row -> row.get("truth"))
        .containsExactly("12", "14", "NA", "NA", "17", "NA", "NA");
    assertThat(Double.parseDouble(rows(scratch.resolve("wide/performance.csv")).get(5).get("bias")))
        .isCloseTo(Double.parseDouble(totals.get(4).get("estimate")) - 17, within(1e-9));
    write(
        "truth.csv",
        "effort,parameter,value\n1,occupancy_Intercept,0.25\n2,occupancy_Intercept,0.5\n");
    performance(toml, "long");
    assertThat(rows(scratch.resolve("long/performance.csv")))
        .extracting(row -> row.get("truth"))
        .containsExactly("0.25", "0.4", "NA", "0.5", "0.4", "NA");
  }

  @Test
  void whatMatchesNothingIsRefusedBeforeAnyWork() throws IOException {
    write("truth.csv", "replicate,occupied\n10,12\n50,14\n");
    write("typo.csv", "replicate,ocupied\n10,12\n");
    Map<String, String> refusals =
        Map.of(
            STUDY.replace("axes", "truth = \"truth.csv\"\naxes"),
            "line 4: truth: truth.csv, row 3 (replicate 50) matches no data set",
            STUDY.replace("axes", "truth = \"typo.csv\"\naxes"),
            "line 4: truth: the table only gives ocupied",
            STUDY + "detection_wind = 1",
            "line 9: no fit of these data has a parameter 'detection_wind'",
            STUDY + "[design]\nsites = 3",
            "line 10: sites: with [data] nothing is simulated",
            STUDY + "[formulas]\noccupancy = \"~ cover\"",
            "cover",
            STUDY.replace("effort", "efort"),
            "line 4: axes",
            STUDY.replace("axes", "axis"),
            "line 4: [data] takes no key 'axis'",
            STUDY.replace("sets.csv", "none.csv"),
            "line 3: file:",
            "replicates = 5\n" + STUDY,
            "line 1: replicates is 5");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      Cli run = study(scratch, refusal.getKey(), "out");
      assertThat(run.err()).contains(refusal.getValue());
      assertThat(run.status()).isEqualTo(2);
      assertThat(scratch.resolve("out")).doesNotExist();
    }
  }

  @Test
  void theOptionsThatSayWhatATableHoldsApply() throws IOException {
    String expected = performance(STUDY, "plain");
    write("sets.csv", "effort,replicate,Pond,Mon,Tue,Wed\n" + String.join("", lines));
    String named = STUDY.replace("axes", "column = { site = 'Pond', count = 'Mon:Wed' }\naxes");
    assertThat(performance(named, "named")).isEqualTo(expected);

    String sites =
        IntStream.rangeClosed(1, 30)
            .mapToObj(site -> site + "," + site % 4 + "\n")
            .collect(Collectors.joining());
    write("sites.csv", "Pond,depth\n" + sites);
    String joined =
        named.replace("axes", "site_data = 'sites.csv'\naxes")
            + "[formulas]\noccupancy = '~ depth'";
    assertThat(performance(joined, "joined")).contains("occupancy_depth");
    write("sites.csv", "Pond,depth\n" + sites.replace(",3", ",5"));
    assertThat(study(scratch, joined, "joined").err()).contains("sites.csv in [data] has changed");
  }

  @Test
  void aCompositionTestTakesItsCovariatesFromTheSameTable() throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("replicate,site,altitude,ash,oak,elm\n");
    for (int row = 0; row < 40; row++) {
      text.append(
          row / 20
              + ","
              + row % 20
              + ","
              + row % 2
              + ","
              + (random.nextInt(4) + 20 * (row % 2))
              + ","
              + random.nextInt(5)
              + ","
              + random.nextInt(5)
              + "\n");
    }
    write("sets.csv", text.toString());
    performance(
        "model = 'composition'\ndata.file = 'sets.csv'\nfit = [{ formula = '~ altitude', resamples = 39 }]",
        "out");
    assertThat(rows(scratch.resolve("out/performance.csv")).get(0))
        .containsEntry("parameter", "altitude")
        .containsEntry("replicates", "2")
        .containsEntry("power", "1");
    study(scratch, Files.readString(scratch.resolve("study.toml")), "out", "--replay", "1:0");
    assertThat(rows(scratch.resolve("out/replay-1-0/data.csv")).toString())
        .contains("ash")
        .doesNotContain("altitude");
  }

  @Test
  void anEstimatorTakesARowForEachDataSet() throws IOException {
    write("sets.csv", "replicate,marked,caught,recaptured\n1,50,40,10\n2,50,40,20\n");
    performance("model = \"petersen\"\ndata.file = \"sets.csv\"\ntruth.N = 140", "out");
    assertThat(rows(scratch.resolve("out/performance.csv")).get(0))
        .containsEntry("parameter", "petersen")
        .containsEntry("bias", "10");
  }

  @Test
  void aDataSetWithoutTheBaselineIsNotJudgedByOtherContrasts() throws IOException {
    StringBuilder table = new StringBuilder("soil," + HEADER);
    for (int row = 0; row < 90; row++) {
      table
          .append(row < 30 ? "bc".charAt(row % 2) : "abc".charAt(row % 3))
          .append(',')
          .append(lines.get(row));
    }
    write("sets.csv", table.toString());
    String untold = STUDY + "[formulas]\ndetection = \"~ soil\"\n";
    assertThat(study(scratch, untold, "untold").err()).contains("lack a level of a factor");
    String told = untold.replace("[truth]", "[truth]\n\"detection_soil[b]\" = 0");
    assertThat(study(scratch, told, "told").err()).contains("1 failed for every parameter");
    assertThat(rows(scratch.resolve("told/replicates.csv")).get(0).get("reason"))
        .contains("The truth has detection_soil[b]");
  }

  @Test
  void aFolderOfMarkFilesTakesItsGroupsAndCovariates() throws IOException {
    write("sets/1.inp", "110 9 2;\n011 8 3;\n100 12 1;\n001 10 2;\n111 3 4;\n");
    String plan =
        """
        model = "capture"
        data = { folder = "sets", groups = 1, covariates = ["mass"] }
        fit = [{ method = "mle", detection = "~ mass" }]
        """;
    assertThat(performance(plan, "out")).contains("detection_mass");
  }

  @Test
  void aStudyPassesOnWhatItsFitsWarnOf() throws IOException {
    String plan =
        """
        model = "occupancy"
        replicates = 10
        design = { sites = 40, visits = 2 }
        truth = { occupancy_Intercept = -1, detection_Intercept = -1.5 }
        """;
    assertThat(study(scratch, plan, "out").err())
        .contains("gave every estimate but warned", "occupied leans on the default priors");
  }
}
