package org.unseen.cli.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Table;

/** Reads a table from delimited text, an Excel workbook or MARK's input format. */
public final class TableFiles {
  private static final int MOST_BYTES = 1 << 30;
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  private TableFiles() {}

  /** The table in a file, which messages will call by the path as it is given. */
  public static Table read(Path file) {
    return read(file, null);
  }

  /** The same, from the sheet of a workbook that has this name, if one is given. */
  public static Table read(Path file, @Nullable String sheet) {
    return read(file.toString(), bytes(file), sheet);
  }

  static Table read(String source, byte[] bytes) {
    return read(source, bytes, null);
  }

  private static Table read(String source, byte[] bytes, @Nullable String sheet) {
    if (Decoded.startsWith(bytes, ZIP)) {
      return Workbooks.read(source, bytes, sheet);
    }
    if (sheet != null) {
      throw new InputException(
          source + " is not an .xlsx workbook, so it has no sheet '" + sheet + "'. Name none.");
    }
    Decoded decoded = Decoded.of(source, bytes);
    Table.Builder table =
        source.toLowerCase(Locale.ROOT).endsWith(".inp")
            ? MarkInput.read(source, decoded.text())
            : DelimitedText.read(source, decoded.text());
    if (decoded.guessed()) {
      table.note(
          source
              + " is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
    }
    return table.build();
  }

  static byte[] bytes(Path file) {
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
