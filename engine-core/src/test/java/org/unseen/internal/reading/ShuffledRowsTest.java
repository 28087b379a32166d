package org.unseen.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;

/** However a random survey is spread over files, and their rows shuffled, it reads back whole. */
class ShuffledRowsTest {
  private static final int VISITS = 3;

  @Property(seed = "5", tries = 60)
  void everyLayoutGivesTheSurveyThatWasWritten(@ForAll Random random) {
    int sites = 3 + random.nextInt(12);
    int[] counts = new int[sites * VISITS];
    double[] wind = new double[counts.length];
    double[] reed = new double[sites];
    Map<String, List<List<String>>> rows = new HashMap<>();
    for (int site = 0; site < sites; site++) {
      String name = "T" + site;
      reed[site] = random.nextInt(100) / 8.0;
      List<String> history = new ArrayList<>(List.of(name));
      List<String> winds = new ArrayList<>(List.of(name));
      for (int visit = 0; visit < VISITS; visit++) {
        int cell = site * VISITS + visit;
        boolean missed = site > 0 && visit > 0 && random.nextInt(5) == 0;
        counts[cell] = missed ? -1 : site == 0 ? visit : random.nextInt(3);
        wind[cell] = missed ? Double.NaN : random.nextInt(40) / 4.0;
        history.add(missed ? "NA" : "" + counts[cell]);
        winds.add(Cells.text(wind[cell]));
        String round = "" + (visit + 1);
        if (!missed) {
          add(rows, "visits", name, round, "" + wind[cell]);
          add(
              rows,
              "long",
              "T",
              "" + site,
              round,
              "" + counts[cell],
              "" + wind[cell],
              "" + reed[site]);
        }
        for (int animal = 0; animal < counts[cell]; animal++) {
          add(rows, "records", round, name);
        }
      }
      add(rows, "history", history.toArray(String[]::new));
      add(rows, "wind", winds.toArray(String[]::new));
      add(rows, "sites", "" + reed[site], name);
    }
    add(rows, "sites", "1", "spare");
    Sheaf files =
        new Sheaf()
            .with("sites", shuffled(random, rows.get("sites"), "reed", "tarn"))
            .with("wind", shuffled(random, rows.get("wind"), "", "o1", "o2", "o3"))
            .with("visits", shuffled(random, rows.get("visits"), "tarn", "go", "wind"));
    Map<String, Table> layouts =
        Map.of(
            "--site-data sites --visit-data wind=wind",
            shuffled(random, rows.get("history"), "", "o1", "o2", "o3"),
            "--site-data sites --visit-data visits --column site=tarn --column visit=go",
            shuffled(random, rows.get("records"), "go", "tarn"),
            "--column site=a,b --column visit=c --column count=d",
            shuffled(random, rows.get("long"), "a", "b", "c", "d", "wind", "reed"));
    layouts.forEach(
        (options, data) -> {
          SurveyData survey = files.with("data", data).survey("nmixture " + options);
          assertThat(survey.counts()).as(options).containsExactly(counts);
          assertThat(survey.frame(Axis.SITE).column("reed").values()).containsExactly(reed);
          assertThat(survey.frame(Axis.VISIT).column("wind").values()).containsExactly(wind);
        });
  }

  @Property(seed = "6", tries = 40)
  void seasonsAndGroupsDoNotDependOnTheOrder(@ForAll Random random) {
    List<List<String>> rows = new ArrayList<>();
    for (int cell = 0; cell < 48; cell++) {
      if (cell == 0 || random.nextInt(4) > 0) {
        rows.add(
            List.of(
                "P" + cell % 4,
                "" + (2020 + cell / 4 % 3),
                "" + (1 + cell / 12 % 2),
                cell < 24 ? "wren" : random.nextBoolean() ? "great_tit" : "great tit",
                "" + (cell == 0 ? 1 : random.nextInt(2))));
      }
    }
    List<List<String>> readings = new ArrayList<>();
    for (int order = 0; order < 2; order++) {
      Sheaf files =
          new Sheaf()
              .with("data", shuffled(random, rows, "plot", "year", "visit", "species", "seen"));
      List<Dataset> all = new ArrayList<>(List.of(files.read("occupancy --column season=year")));
      files.groups("occupancy --by year").values().forEach(group -> all.add(group.get()));
      readings.add(
          all.stream()
              .map(data -> data.speciesNames() + Arrays.toString(((SurveyData) data).counts()))
              .toList());
    }
    assertThat(readings.get(1)).isEqualTo(readings.get(0));
  }

  private static void add(Map<String, List<List<String>>> rows, String file, String... cells) {
    rows.computeIfAbsent(file, name -> new ArrayList<>()).add(List.of(cells));
  }

  private static Table shuffled(Random random, List<List<String>> rows, String... header) {
    Collections.shuffle(rows, random);
    Table.Builder table = Table.builder("t.csv", List.of(header));
    rows.forEach(table::add);
    return table.build();
  }
}
