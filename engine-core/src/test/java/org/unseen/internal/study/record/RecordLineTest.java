package org.unseen.internal.study.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.Estimate;

class RecordLineTest {
  @Property(seed = "7", tries = 200)
  void anyTextAndNumberComeBack(@ForAll String reason, @ForAll long bits) {
    double value = Double.longBitsToDouble(bits) + 0.0;
    Result result =
        Result.estimated(
            "a\t%09\n" + reason,
            value,
            new Estimate(value, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            0.1);
    ReplicateRecord record =
        new ReplicateRecord(
            3,
            "1.0",
            List.of(
                FitRecord.failed(reason), new FitRecord(FitRecord.Status.OK, "", List.of(result))));
    String line = RecordLine.encode(record);
    assertThat(line).doesNotContain("\n");
    assertThat(RecordLine.decode(line)).isEqualTo(record);
  }

  @Test
  void aJournalCutAnywhereKeepsItsWholeRecords(@TempDir Path path) throws IOException {
    String first = line(1) + "\n";
    byte[] both = (first + line(2) + "\n").getBytes(UTF_8);
    try (StudyFolder folder = StudyFolder.open(path, new TreeMap<>(), Shard.WHOLE)) {
      Path file = path.resolve("records/key.tsv");
      for (int length = 0; length < both.length; length++) {
        Files.write(file, Arrays.copyOf(both, length));
        int whole = length < first.getBytes(UTF_8).length ? 0 : 1;
        assertThat(folder.recover("key")).isEqualTo(whole);
        assertThat(Files.readString(file)).isEqualTo(first.repeat(whole));
      }
      Files.writeString(file, first + first);
      assertThat(folder.recover("key")).as("a record out of order").isEqualTo(1);
      Files.writeString(file, first.replace("failed", "faIled"));
      assertThat(folder.recover("key")).as("a changed record").isZero();
    }
  }

  private static String line(int number) {
    return RecordLine.encode(
        new ReplicateRecord(number, "1.0", List.of(FitRecord.failed("λ is infinite."))));
  }
}
