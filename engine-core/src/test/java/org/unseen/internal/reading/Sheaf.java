package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.data.Tables;
import org.unseen.internal.fit.Datasets;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;

/** Small tables by name, read as a command line would read them. */
final class Sheaf {
  private final Map<String, Table> files = new HashMap<>();

  /** Adds a table in the notation of {@link Tables#of}. */
  Sheaf with(String name, String text) {
    return with(name, Tables.of(text));
  }

  Sheaf with(String name, Table table) {
    Table.Builder named = Table.builder(name, table.header());
    for (int row = 0; row < table.rows(); row++) {
      named.add(table.row(row));
    }
    files.put(name, named.build());
    return this;
  }

  static Dataset read(String text, String command) {
    return new Sheaf().with("data", text).read(command);
  }

  /** The table called data, for a model and its options, as in "occupancy --blank zero". */
  Dataset read(String command) {
    return Datasets.from(files.get("data"), reading(command), options(command));
  }

  SurveyData survey(String command) {
    return (SurveyData) read(command);
  }

  Map<String, Supplier<Dataset>> groups(String command) {
    return Datasets.groups(files.get("data"), reading(command), options(command));
  }

  private Reading reading(String command) {
    List<String> words = List.of(command.split(" ", -1));
    Reading reading = Reading.from(files::get).typedAfter(words.subList(0, 1));
    for (int i = 1; i < words.size(); i += 2) {
      if (isReading(words.get(i))) {
        reading = reading.with(words.get(i).substring(2), words.get(i + 1));
      }
    }
    return reading;
  }

  private static FitOptions options(String command) {
    List<String> words = List.of(command.split(" ", -1));
    FitOptions options = FitOptions.of(ModelKind.named(words.get(0)));
    for (int i = 1; i < words.size(); i += 2) {
      if (!isReading(words.get(i))) {
        options = options.with(FitSetting.named(words.get(i).substring(2)), words.get(i + 1));
      }
    }
    return options;
  }

  private static boolean isReading(String flag) {
    return Arrays.stream(ReadingOption.values()).anyMatch(option -> option.flag().equals(flag));
  }
}
