package org.unseen.cli.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.io.Decoded;
import org.unseen.cli.io.FileErrors;
import org.unseen.cli.io.TableFiles;
import org.unseen.cli.study.data.StoredData;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.study.plan.Study;
import org.unseen.internal.study.record.Shard;
import org.unseen.internal.study.record.StudyFolder;
import org.unseen.internal.study.supply.DataSupply;

/** Finds what a study reads: its file, the tables it names, and its shards. */
public final class StudyFiles {
  private static final long LARGEST_FILE = 1 << 20;

  private static final Pattern SEED_OR_TABLE =
      Pattern.compile("(?m)^[ \\t]*(?:(seed[ \\t]*=.*)|\\[)");

  private StudyFiles() {}

  /** Reads and checks a study. A table that it names is looked for beside it. */
  public static Study read(Path file) {
    return read(file, text(file));
  }

  /** The same, as if the file gave this seed. Its lines keep their numbers in messages. */
  public static Study read(Path file, long seed) {
    String text = text(file);
    Matcher own = SEED_OR_TABLE.matcher(text);
    if (own.find() && own.group(1) != null) {
      return read(file, own.replaceFirst("seed = " + seed));
    }
    try {
      return read(file, "seed = " + seed + "\n" + text);
    } catch (InputException e) {
      read(file, text);
      throw e;
    }
  }

  private static Study read(Path file, String text) {
    return new Study(
        Caller.current().name(file),
        text,
        name -> sites(file.resolveSibling(name)),
        null,
        root -> {
          DataSupply given = Caller.current().supply();
          return given == null && root.has("data")
              ? StoredData.open(root.table("data"), file)
              : given;
        });
  }

  private static Table sites(Path file) {
    Table table = TableFiles.read(file);
    if (table.find("site") >= 0 && Layouts.siteData(table).rows() < table.rows()) {
      throw new InputException(
          file + " has a row of totals, which would be taken for a site. Remove it.");
    }
    return table;
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((int) LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new InputException(
            file + " is too large for a study file. Give the TOML file that describes the study.");
      }
      return Decoded.of(file.toString(), bytes).text();
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + FileErrors.reason(e) + ".");
    }
  }

  /**
   * The shards that a run should take in. Unasked, those are the ones in a folder that has no
   * results of its own yet, since computing the whole study again there would be a surprise.
   *
   * @param named the folders given with --merge, each a shard or a folder of shards
   */
  public static List<Path> shardsToMerge(Path out, @Nullable List<Path> named) throws IOException {
    if (named == null) {
      return Files.exists(out.resolve(StudyOutput.PERFORMANCE)) ? List.of() : Shard.foldersIn(out);
    }
    List<Path> shards = new ArrayList<>();
    for (Path folder : named.isEmpty() ? List.of(out) : named) {
      List<Path> inside = Shard.foldersIn(folder);
      if (inside.isEmpty() && (named.isEmpty() || !StudyFolder.isStudy(folder))) {
        throw new InputException(
            folder + " holds no shards. Run the study with --shard I/N first.");
      }
      shards.addAll(inside.isEmpty() ? List.of(folder) : inside);
    }
    return shards;
  }
}
