package org.unseen.internal.study.plan;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.reading.ReadingOption;
import org.unseen.internal.simulation.StudyTable;

/** The keys of {@code [data]} that say what its tables hold, as the options of a command do. */
final class ReadingKeys {
  private ReadingKeys() {}

  /** Every key that {@code [data]} takes, as this table spells them. */
  static List<String> known(StudyTable data) {
    return Stream.concat(
            Stream.of("file", "folder", "truth", "axes", "sheet", "groups", "covariates"),
            options().map(option -> key(option, data)))
        .toList();
  }

  /** A repeatable option takes a list, or a table whose entries stand for NAME=VALUE. */
  static Reading read(StudyTable data, Function<String, Table> files) {
    Reading reading = Reading.from(files);
    for (ReadingOption option : options().toList()) {
      String key = key(option, data);
      for (String text : texts(data, key, option)) {
        Reading before = reading;
        reading = data.at(key, () -> before.with(option, text));
      }
    }
    return reading;
  }

  private static List<String> texts(StudyTable data, String key, ReadingOption option) {
    Object value = data.value(key);
    if (value instanceof StudyTable table && option.isRepeatable()) {
      return table.keys().stream()
          .map(name -> name + "=" + String.join(",", table.texts(name)))
          .toList();
    }
    if (value instanceof Number) {
      return List.of(StudyTable.written(value));
    }
    return value == null || option.isRepeatable() ? data.texts(key) : List.of(data.text(key, ""));
  }

  /** The axes do what --by would. */
  private static Stream<ReadingOption> options() {
    return Stream.of(ReadingOption.values()).filter(option -> option != ReadingOption.BY);
  }

  private static String key(ReadingOption option, StudyTable data) {
    return data.has(option.key()) ? option.key() : option.key().replace('-', '_');
  }
}
