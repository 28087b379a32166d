package org.unseen.cli.study.data;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.FileOptions;
import org.unseen.cli.io.LargeTable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.plan.Digest;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataRequest;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.study.supply.SuppliedData;
import org.unseen.internal.text.Words;

/**
 * The data sets that {@code [data]} names. Only their places and true values are held, and each is
 * read when it is asked for.
 */
public final class StoredData implements DataSupply {
  private record Member(StoredSet set, double order, double[] truth) {}

  private final StudyTable section;
  private final List<String> axes;
  private final Map<String, String> identity = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<List<Member>> groups = new ArrayList<>();
  private final Catalogue catalogue;

  private StoredData(StudyTable section, Path study) {
    this.section = section;
    String file = section.text("file", "");
    String folder = section.text("folder", "");
    String truthName = section.text("truth", "");
    axes = section.texts("axes");
    if (file.isEmpty() == folder.isEmpty()) {
      throw section.refuse(
          "folder",
          "[data] needs either file, with a column replicate, or folder, with a file for each data set.");
    }
    if (axes.contains(KeyColumns.REPLICATE) || Set.copyOf(axes).size() < axes.size()) {
      throw section.refuse(
          "axes", "axes names each column that tells scenarios apart once, and not replicate.");
    }
    FileOptions options =
        new FileOptions(ofEachFile("sheet"), ofEachFile("groups"), ofEachFile("covariates"));
    Path truthFile = truthName.isEmpty() ? null : study.resolveSibling(truthName);
    String key = file.isEmpty() ? "folder" : "file";
    List<StoredSet> sets =
        digested(
            key,
            digest ->
                file.isEmpty()
                    ? FolderOfFiles.scan(
                        study.resolveSibling(folder),
                        lastName(folder),
                        options,
                        truthFile,
                        axes,
                        digest)
                    : OneFile.scan(
                        new LargeTable(study.resolveSibling(file), lastName(file)), axes, digest));
    if (sets.isEmpty()) {
      throw section.refuse(
          key,
          Words.format(
              "{}: {} holds no data sets{}.",
              key,
              file + folder,
              file.isEmpty() ? ", such as .csv files" : ""));
    }
    TruthTable truth =
        truthFile == null
            ? null
            : digested(
                "truth",
                digest ->
                    new TruthTable(new LargeTable(truthFile, lastName(truthName)), axes, digest));
    List<Catalogue.Group> listed = arrange(group(sets, truth));
    catalogue =
        new Catalogue(identity, axes, listed, truth == null ? List.of() : truth.names(), warnings);
  }

  /** Finds every data set, or refuses. Paths are relative to the study file. */
  public static DataSupply open(StudyTable section, Path study) {
    return new StoredData(section, study);
  }

  /** A number, a name or a list of names, as the option of the same name takes it. */
  private @Nullable String ofEachFile(String key) {
    Object value = section.value(key);
    if (value == null) {
      return null;
    }
    if (section.has("file")) {
      throw section.refuse(
          key, key + " describes the files of a folder. In file, name a sheet as book.xlsx#Sheet.");
    }
    return value instanceof Number
        ? StudyTable.written(value)
        : String.join(",", section.texts(key));
  }

  /** Reasons name a file without its path, so that records are the same on any machine. */
  private static String lastName(String path) {
    return String.valueOf(Path.of(path).getFileName());
  }

  /** An input counts by its content, so that a study can move, and a change is noticed. */
  private <T> T digested(String key, Function<MessageDigest, T> reading) {
    MessageDigest digest = Digest.sha256();
    T result = section.at(key, () -> reading.apply(digest));
    identity.put(
        "data." + key, "data with the digest " + HexFormat.of().formatHex(digest.digest(), 0, 16));
    return result;
  }

  private Map<List<String>, List<Member>> group(List<StoredSet> sets, @Nullable TruthTable truth) {
    Map<List<String>, List<Member>> byAxes = new LinkedHashMap<>();
    double[] none = {};
    int bare = 0;
    for (StoredSet set : sets) {
      TruthTable.Entry entry = truth == null ? null : section.at("truth", () -> truth.find(set));
      bare += entry == null ? 1 : 0;
      List<String> values = new ArrayList<>();
      for (String own : set.axes()) {
        String value = own.isEmpty() && entry != null ? entry.axes().get(values.size()) : own;
        if (value.isEmpty()) {
          throw section.refuse(
              "axes",
              Words.format(
                  "axes: the data set {} has no value of '{}', in its own rows or in a row of truth.",
                  set.aliases().get(0),
                  axes.get(values.size())));
        }
        values.add(value);
      }
      byAxes
          .computeIfAbsent(values, absent -> new ArrayList<>())
          .add(new Member(set, Cells.number(set.label()), entry == null ? none : entry.values()));
    }
    if (truth != null) {
      section.at(
          "truth",
          () -> {
            truth.refuseUnused();
            return truth;
          });
      if (bare > 0) {
        warnings.add(
            Words.format(
                "The table of true values has no row for {} of the {} data sets. They are left out of the bias and coverage of what it gives.",
                bare,
                sets.size()));
      }
    }
    return byAxes;
  }

  /** Numbers go in their order, and names in that of their first appearance. */
  private List<Catalogue.Group> arrange(Map<List<String>, List<Member>> byAxes) {
    List<List<String>> keys = new ArrayList<>(byAxes.keySet());
    boolean[] numeric = new boolean[axes.size()];
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (int index = 0; index < axes.size(); index++) {
      int axis = index;
      Map<String, Integer> places = new HashMap<>();
      keys.forEach(key -> places.putIfAbsent(key.get(axis), places.size()));
      numeric[axis] = places.keySet().stream().noneMatch(text -> Double.isNaN(Cells.number(text)));
      order =
          order.thenComparingDouble(
              key ->
                  numeric[axis]
                      ? Cells.number(key.get(axis))
                      : places.getOrDefault(key.get(axis), 0));
    }
    keys.sort(order);
    List<Catalogue.Group> listed = new ArrayList<>();
    for (List<String> key : keys) {
      List<Member> members = Objects.requireNonNull(byAxes.get(key));
      members.sort(Comparator.comparingDouble(Member::order));
      groups.add(members);
      List<Object> values = new ArrayList<>();
      key.forEach(text -> values.add(numeric[values.size()] ? (Object) Cells.number(text) : text));
      listed.add(new Catalogue.Group(values, members.size()));
    }
    return listed;
  }

  @Override
  public Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public String label(int group, int replicate) {
    return groups.get(group).get(replicate - 1).set().label();
  }

  @Override
  public SuppliedData get(DataRequest request) {
    Member member = groups.get(request.group()).get(request.replicate() - 1);
    Map<String, Double> truth = new LinkedHashMap<>();
    for (int i = 0; i < member.truth().length; i++) {
      if (!Double.isNaN(member.truth()[i])) {
        truth.put(catalogue.truths().get(i), member.truth()[i]);
      }
    }
    try {
      return SuppliedData.of(withoutKeys(member.set().read()), truth);
    } catch (InputException e) {
      return SuppliedData.failed(String.valueOf(e.getMessage()));
    }
  }

  /** They would be taken for species or occasions. */
  private Table withoutKeys(Table table) {
    Set<Integer> keys = new HashSet<>();
    axes.forEach(axis -> keys.add(table.find(axis)));
    int replicate = table.find(KeyColumns.REPLICATE);
    // In a file of its own, a column of this name that varies is the data's.
    if (replicate >= 0
        && IntStream.range(1, table.rows())
            .allMatch(row -> isSame(table.cell(0, replicate), table.cell(row, replicate)))) {
      keys.add(replicate);
    }
    return table.without(keys);
  }

  private static boolean isSame(String first, String second) {
    return first.equals(second) || Cells.number(first) == Cells.number(second);
  }
}
