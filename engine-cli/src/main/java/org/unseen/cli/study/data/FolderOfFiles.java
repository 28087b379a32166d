package org.unseen.cli.study.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.FileErrors;
import org.unseen.cli.io.FileOptions;
import org.unseen.cli.io.FileStamp;
import org.unseen.cli.io.LargeTable;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Table;
import org.unseen.internal.study.plan.Digest;

/** Finds the data sets in a folder, each of which is a file. */
final class FolderOfFiles {
  private static final Pattern TABLE =
      Pattern.compile("(?is)(?![.~]|readme).+\\.(csv|tsv|txt|dat|xlsx|inp|pao)");
  private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,14})\\D*$");

  private FolderOfFiles() {}

  /**
   * The data sets, in the order of their names.
   *
   * @param name what messages call the folder
   * @param truth the table of true values, which may lie among them
   */
  static List<StoredSet> scan(
      Path folder,
      String name,
      FileOptions options,
      @Nullable Path truth,
      List<String> axes,
      MessageDigest digest) {
    try {
      List<String> files = list(folder, truth);
      boolean numbered =
          files.stream()
                  .map(FolderOfFiles::number)
                  .filter(number -> !number.isEmpty())
                  .distinct()
                  .count()
              == files.size();
      Place place = new Place(folder, name, options);
      List<StoredSet> sets = new ArrayList<>();
      for (String file : files) {
        Path path = folder.resolve(file);
        FileStamp stamp = FileStamp.of(path);
        digest.update((file + "/" + stamp.size() + "/").getBytes(UTF_8));
        digest.update(Files.readAllBytes(path));
        sets.add(
            new OwnFile(
                place, file, numbered ? number(file) : stem(file), axes(path, axes), stamp));
      }
      return sets;
    } catch (IOException e) {
      throw new InputException("Cannot read " + folder + ": " + FileErrors.reason(e) + ".");
    }
  }

  private static List<String> list(Path folder, @Nullable Path truth) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + " is a file. Give it as file, not as folder.");
    }
    Path skipped = truth == null ? null : truth.toAbsolutePath().normalize();
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              path ->
                  Files.isRegularFile(path) && !path.toAbsolutePath().normalize().equals(skipped))
          .map(path -> String.valueOf(path.getFileName()))
          .filter(TABLE.asMatchPredicate())
          .sorted()
          .toList();
    }
  }

  /**
   * Those of its first row. A file that cannot be read has none, and may get them from the truth.
   */
  private static List<String> axes(Path file, List<String> axes) {
    if (axes.isEmpty()) {
      return List.of();
    }
    try {
      // A bad row further down must not cost the data set its place in a scenario.
      LargeTable table = new LargeTable(file, file.toString());
      KeyColumns keys = new KeyColumns(table, axes);
      List<String> values = new ArrayList<>();
      table.scan(
          Digest.sha256(),
          (span, cells) -> values.addAll(values.isEmpty() ? keys.axes(span, cells) : List.of()));
      return values.isEmpty() ? Collections.nCopies(axes.size(), "") : values;
    } catch (InputException unreadable) {
      return Collections.nCopies(axes.size(), "");
    }
  }

  private static String stem(String file) {
    return file.substring(0, file.lastIndexOf('.'));
  }

  /** 17 for sim-017.csv; empty if the name has no number. */
  private static String number(String file) {
    Matcher digits = LAST_NUMBER.matcher(stem(file));
    return digits.find() ? Long.toString(Long.parseLong(digits.group(1))) : "";
  }

  private record Place(Path folder, String name, FileOptions options) {}

  private static final class OwnFile extends StoredSet {
    private final Place place;
    private final String file;
    private final FileStamp stamp;

    OwnFile(Place place, String file, String label, List<String> axes, FileStamp stamp) {
      super(label, axes);
      this.place = place;
      this.file = file;
      this.stamp = stamp;
    }

    @Override
    List<String> aliases() {
      return List.of(file, stem(file), number(file));
    }

    @Override
    Table read() {
      Path path = place.folder().resolve(file);
      try {
        return TableFiles.readAs(place.name() + "/" + file, path, place.options());
      } finally {
        stamp.require(path);
      }
    }
  }
}
