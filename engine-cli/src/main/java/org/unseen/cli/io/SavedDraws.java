package org.unseen.cli.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * Draws that a sampler saved, in chains of equal length. Each file's format is known by its
 * content.
 *
 * @param columns each parameter's draws, chain after chain
 * @param divergences the divergent transitions that Stan's files record
 */
public record SavedDraws(Map<String, double[]> columns, int chains, int divergences) {
  /** Reads tables of draws, CmdStan files, CODA files, or the folder of a saved fit. */
  public static SavedDraws read(List<Path> paths) {
    List<SavedChain> chains = new ArrayList<>();
    Map<String, String> codaChains = new LinkedHashMap<>();
    CodaFiles coda = null;
    for (Path file : files(paths)) {
      String source = file.toString();
      byte[] bytes = TableFiles.bytes(file);
      String text = TableFiles.isWorkbook(bytes) ? "" : Decoded.of(source, bytes).text();
      if (text.startsWith("#")) {
        chains.addAll(DrawTables.readCmdStan(source, text));
      } else if (CodaFiles.isChain(text)) {
        codaChains.put(source, text);
      } else if (!CodaFiles.isIndex(text)) {
        chains.addAll(DrawTables.read(TableFiles.read(file, bytes, FileOptions.NONE)));
      } else if (coda == null) {
        coda = new CodaFiles(source, text);
      } else {
        throw new InputException(
            source + " is a second CODA index. Give one index, with its chains.");
      }
    }
    if (coda != null && codaChains.isEmpty()) {
      throw new InputException(
          "A CODA index holds no draws. Name the chains' files too, such as CODAchain1.txt.");
    }
    for (Map.Entry<String, String> chain : codaChains.entrySet()) {
      if (coda == null) {
        throw new InputException(
            chain.getKey()
                + " looks like a CODA chain. Name its index too, such as CODAindex.txt.");
      }
      chains.add(coda.readChain(chain.getKey(), chain.getValue()));
    }
    return join(chains);
  }

  /** The draws in each chain. */
  public int perChain() {
    return columns.values().iterator().next().length / chains;
  }

  private static List<Path> files(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      for (Path file : Files.isDirectory(path) ? chainsOfFit(path) : List.of(path)) {
        if (!seen.add(file.toAbsolutePath().normalize())) {
          throw new InputException(
              file + " is named twice, which would flatter R-hat. Name each chain once.");
        }
        files.add(file);
      }
    }
    return files;
  }

  private static List<Path> chainsOfFit(Path folder) {
    List<Path> files = new ArrayList<>();
    for (int chain = 1; Files.exists(folder.resolve("draws-" + chain + ".csv")); chain++) {
      files.add(folder.resolve("draws-" + chain + ".csv"));
    }
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " has no draws-1.csv. Name the folder of a Bayesian fit, or the files of draws"
              + " themselves.");
    }
    return files;
  }

  private static SavedDraws join(List<SavedChain> chains) {
    SavedChain first = chains.get(0);
    Map<String, double[]> columns = new LinkedHashMap<>();
    int length =
        first.columns().values().stream().mapToInt(draws -> draws.length).findFirst().orElse(0);
    for (int place = 0; place < chains.size(); place++) {
      SavedChain chain = chains.get(place);
      if (!chain.columns().keySet().equals(first.columns().keySet())) {
        throw new InputException(
            "{} has other parameters than {}. Give chains of one model.",
            chain.label(),
            first.label());
      }
      for (Map.Entry<String, double[]> column : chain.columns().entrySet()) {
        double[] draws = column.getValue();
        if (draws.length != length) {
          throw new InputException(
              "{} has {} of {}, but {} opens with {}. Cut all chains and parameters to one"
                  + " length.",
              chain.label(),
              Words.count(draws.length, "draw"),
              column.getKey(),
              first.label(),
              length);
        }
        System.arraycopy(
            draws,
            0,
            columns.computeIfAbsent(column.getKey(), name -> new double[length * chains.size()]),
            place * length,
            length);
      }
    }
    int divergences =
        (int)
            Arrays.stream(columns.getOrDefault("divergent__", new double[0]))
                .filter(flag -> flag > 0)
                .count();
    columns.entrySet().removeIf(column -> isSamplerStatistic(column.getKey(), column.getValue()));
    if (columns.isEmpty()) {
      throw new InputException(first.label() + " has no parameters. Give each one a column.");
    }
    return new SavedDraws(columns, chains.size(), divergences);
  }

  /**
   * Stan's own columns end in two underscores. Its log density is worth a diagnosis, unless it is
   * 0.
   */
  private static boolean isSamplerStatistic(String name, double[] draws) {
    return name.endsWith("__")
        && (!name.equals("lp__") || Arrays.stream(draws).allMatch(draw -> draw == 0));
  }
}
