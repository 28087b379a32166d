package org.unseen.internal.study.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.unseen.internal.text.Numbers;

/**
 * A record as one line of text, in format 1. Tabs separate the fields: a CRC-32 of the rest, the
 * replicate's number and the engine's version; then for each fit its status, its reason and the
 * number of its results; and for each result its name and its numbers, which commas separate.
 */
public final class RecordLine {
  private static final int CHECKSUM_DIGITS = 8;
  private static final int NUMBERS = 12;

  private RecordLine() {}

  /** The line, without its end. */
  public static String encode(ReplicateRecord record) {
    StringBuilder body = new StringBuilder(4096).append('\t').append(record.number());
    body.append('\t').append(escape(record.version()));
    for (FitRecord fit : record.fits()) {
      body.append('\t').append(fit.status().word()).append('\t').append(escape(fit.reason()));
      body.append('\t').append(fit.results().size());
      for (Result result : fit.results()) {
        body.append('\t').append(escape(result.name()));
        char separator = '\t';
        for (double number : result.numbers()) {
          body.append(separator);
          if (!Double.isNaN(number)) {
            body.append(Numbers.exact(number));
          }
          separator = ',';
        }
      }
    }
    String text = body.toString();
    return checksum(text) + text;
  }

  /** Whether a line is whole and unchanged. */
  static boolean isIntact(String line) {
    return line.length() > CHECKSUM_DIGITS
        && line.startsWith(checksum(line.substring(CHECKSUM_DIGITS)));
  }

  /** The replicate's number in an intact line. */
  static int number(String line) {
    return Integer.parseInt(line.split("\t", 3)[1]);
  }

  /** The engine's version in an intact line. */
  static String version(String line) {
    return unescape(line.split("\t", 4)[2]);
  }

  /** Reads an intact line. */
  public static ReplicateRecord decode(String line) {
    String[] fields = line.split("\t", -1);
    List<FitRecord> fits = new ArrayList<>();
    int at = 3;
    while (at < fields.length) {
      FitRecord.Status status = FitRecord.Status.valueOf(fields[at++].toUpperCase(Locale.ROOT));
      String reason = unescape(fields[at++]);
      List<Result> results = new ArrayList<>();
      for (int left = Integer.parseInt(fields[at++]); left > 0; left--) {
        results.add(Result.of(unescape(fields[at++]), numbers(fields[at++])));
      }
      fits.add(new FitRecord(status, reason, results));
    }
    return new ReplicateRecord(Integer.parseInt(fields[1]), unescape(fields[2]), fits);
  }

  private static double[] numbers(String field) {
    double[] numbers = new double[NUMBERS];
    for (int i = 0, from = 0; i < NUMBERS; i++) {
      int comma = field.indexOf(',', from);
      int to = comma < 0 ? field.length() : comma;
      numbers[i] =
          to <= from ? Double.NaN : NumberInput.parseDouble(field.substring(from, to), true);
      from = to + 1;
    }
    return numbers;
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  static String escape(String text) {
    return text.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A").replace("\r", "%0D");
  }

  static String unescape(String text) {
    return text.indexOf('%') < 0
        ? text
        : text.replace("%0D", "\r").replace("%0A", "\n").replace("%09", "\t").replace("%25", "%");
  }
}
