package org.unseen.cli.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.caller.Caller;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;

/** Reads a table from delimited text, an Excel workbook, or the input of MARK or PRESENCE. */
public final class TableFiles {
  private static final int MOST_BYTES = 1 << 30;
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  private TableFiles() {}

  /**
   * The table in a file, which messages will call by the path as it is given. The path may end in a
   * workbook's sheet, as book.xlsx#Effort does.
   */
  public static Table read(Path path) {
    return read(path, FileOptions.NONE);
  }

  /** The same, from the sheet of a workbook that has this name, if one is given. */
  public static Table read(Path path, @Nullable String sheet) {
    return read(path, new FileOptions(sheet, null, null));
  }

  /** The same, with all that the user said of the file. */
  public static Table read(Path path, FileOptions options) {
    Table given = Caller.current().table(path);
    return given == null ? read(path, bytes(path), options) : given;
  }

  static Table read(Path path, byte[] bytes, FileOptions options) {
    Path file = fileOf(path);
    String source = Caller.current().name(file);
    String sheet = options.sheet();
    if (!file.equals(path)) {
      if (sheet != null) {
        throw new InputException(
            "{} names a sheet, and so does the option {}. Leave one out.",
            path,
            Cells.quote(sheet));
      }
      sheet = path.toString().substring(file.toString().length() + 1);
    }
    requireSuitable(source, options);
    if (isWorkbook(bytes) && Files.isRegularFile(file)) {
      return Workbooks.read(source, file, sheet);
    }
    return read(source, bytes, new FileOptions(sheet, options.groups(), options.covariates()));
  }

  /** Whether a file is the one that an input is read from. A caller's own table has none. */
  static boolean isSource(Path file, Path input) throws IOException {
    Path source = fileOf(input);
    return Files.exists(file) && Files.exists(source) && Files.isSameFile(file, source);
  }

  /** The table in a file, which messages will call by another name than its path. */
  public static Table readAs(String source, Path file, FileOptions options) {
    requireSuitable(source, options);
    return read(source, bytes(file), options);
  }

  private static void requireSuitable(String source, FileOptions options) {
    if (!hasExtension(source, ".inp")
        && (options.groups() != null || options.covariates() != null)) {
      throw new InputException(
          source
              + " is not an .inp file, which --groups and --covariates describe. Leave them out.");
    }
  }

  static Table read(String source, byte[] bytes) {
    return read(source, bytes, FileOptions.NONE);
  }

  static Table read(String source, byte[] bytes, FileOptions options) {
    if (isWorkbook(bytes)) {
      return Workbooks.read(source, bytes, options.sheet());
    }
    if (options.sheet() != null) {
      throw new InputException(
          "{} is not an .xlsx workbook, so it has no sheet '{}'. Name none.",
          source,
          options.sheet());
    }
    Decoded decoded = Decoded.of(source, bytes);
    Table.Builder table;
    if (hasExtension(source, ".inp")) {
      table = MarkInput.read(source, decoded.text(), options);
    } else if (hasExtension(source, ".pao")) {
      table = PresenceInput.read(source, decoded.text());
    } else {
      table = DelimitedText.read(source, decoded.text());
    }
    if (decoded.guessed()) {
      table.note(
          source
              + " is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
    }
    return table.build();
  }

  /** The file that a path names, without any #Sheet. A file whose own name has a # comes first. */
  public static Path fileOf(Path path) {
    String name = String.valueOf(path.getFileName());
    if (name.indexOf('#') < 0 || Files.exists(path)) {
      return path;
    }
    for (int at = name.lastIndexOf('#'); at > 0; at = name.lastIndexOf('#', at - 1)) {
      Path file = path.resolveSibling(name.substring(0, at));
      if (Files.exists(file) || hasExtension(file.toString(), ".xlsx")) {
        return file;
      }
    }
    return path;
  }

  static boolean isWorkbook(byte[] bytes) {
    return Decoded.startsWith(bytes, ZIP);
  }

  private static boolean hasExtension(String name, String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith(extension);
  }

  static byte[] bytes(Path path) {
    Path file = fileOf(path);
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file of data.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size to check beforehand, so its reading stops at the limit.
      if (Files.size(file) <= MOST_BYTES) {
        byte[] bytes =
            Files.isRegularFile(file) ? Files.readAllBytes(file) : in.readNBytes(MOST_BYTES + 1);
        if (bytes.length <= MOST_BYTES) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + FileErrors.reason(e) + ".");
    }
    throw new InputException(
        file
            + " is larger than the limit of 1 GiB. Remove the columns that are not needed, or split"
            + " it.");
  }
}
