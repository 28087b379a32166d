package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.unseen.cli.Cli;

/** Small, quick fits of every model, and ways to read what they save. */
final class Fits {
  static final Path COUNTS = Cli.example("counts.csv");
  static final Path DETECTIONS = Cli.example("detections.csv");
  static final List<String> SPECIES = List.of("<script>", "=1+1", "Grünfink [ad.]", "wren");

  private Fits() {}

  /** One command of each family. COMMUNITY, MATRIX and CAPTURES stand for simulated files. */
  static Stream<String> everyModel() {
    return Stream.of(
        "nmixture COUNTS --abundance ~forest --detection ~wind",
        "nmixture COUNTS --abundance ~forest --occupancy ~scale(elevation) --method mle",
        "nmixture COUNTS --mixture negbin --method gibbs",
        "nmixture COUNTS --mixture gamma --prior lambda=gamma(2,1) --detection ~wind",
        "occupancy DETECTIONS --occupancy ~forest --detection ~wind --link probit",
        "occupancy COMMUNITY --occupancy ~habitat --detection ~date --correlated",
        "occupancy COMMUNITY --occupancy ~habitat --interactions",
        "occupancy COMMUNITY --interactions --method mle --species wren,=1+1",
        "richness COMMUNITY",
        "richness MATRIX --visits 4",
        "richness MATRIX --visits 4 --link logit",
        "capture CAPTURES --model Mt",
        "capture CAPTURES --model Mh",
        "capture CAPTURES --model Mb --method mle");
  }

  /** Runs a fit, given as words without spaces in them, with short chains and few replicates. */
  static Cli fit(Path scratch, String command, Object... more) {
    List<Object> words = new ArrayList<>(List.of("fit"));
    for (String word : command.split(" ", -1)) {
      words.add(
          switch (word) {
            case "COUNTS" -> COUNTS;
            case "DETECTIONS" -> DETECTIONS;
            case "COMMUNITY" -> write(scratch, "community.csv", community());
            case "MATRIX" -> write(scratch, "matrix.csv", matrix());
            case "CAPTURES" -> write(scratch, "captures.csv", captures());
            default -> word;
          });
    }
    if (!command.contains("mle") && !command.contains("--chains")) {
      words.addAll(List.of("--chains", 2, "--warmup", 100, "--draws", 60));
    }
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  /** Saves a fit in a folder of this name. */
  static Path save(Path scratch, String name, String command) {
    Path folder = scratch.resolve(name);
    Cli run =
        fit(
            scratch,
            command + (command.contains("--no-check") ? "" : " --replicates 20"),
            "--out",
            folder);
    assertThat(run.status()).as(run.err()).isZero();
    return folder;
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Map<String, String>> rows(Path file) throws IOException {
    return rows(Files.readString(file));
  }

  static List<Map<String, String>> rows(String csv) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setCommentMarker('#').get();
    return format.parse(new StringReader(csv)).stream().map(CSVRecord::toMap).toList();
  }

  static double number(Map<String, String> row, String column) {
    assertThat(row).containsKey(column);
    return Double.parseDouble(row.get(column));
  }

  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static String community() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("species,site,visit,y,habitat,date\n");
    for (String species : SPECIES) {
      for (int site = 1; site <= 40; site++) {
        boolean present = random.nextDouble() < 0.4 + 0.3 * (site % 2);
        for (int visit = 1; visit <= 3; visit++) {
          int seen = present && random.nextDouble() < 0.6 ? 1 : 0;
          String date = "2024-05-" + (10 + 5 * visit + site % 4);
          text.append(
                  String.join(
                      ",",
                      species,
                      "s" + site,
                      "" + visit,
                      "" + seen,
                      site % 2 == 0 ? "dry" : "wet",
                      date))
              .append('\n');
        }
      }
    }
    return text.toString();
  }

  private static String matrix() {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("species,a,b,c,d,e,f\n");
    for (String species : SPECIES) {
      text.append(species).append(",1");
      random.ints(5, 0, 4).forEach(count -> text.append(',').append(count));
      text.append('\n');
    }
    return text.toString();
  }

  private static String captures() {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("t1,t2,t3,t4\n");
    for (int animal = 0; animal < 80; animal++) {
      text.append(String.join(",", random.doubles(4).mapToObj(u -> u < 0.45 ? "1" : "0").toList()))
          .append('\n');
    }
    return text.toString();
  }
}
