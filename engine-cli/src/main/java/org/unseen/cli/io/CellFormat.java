package org.unseen.cli.io;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.unseen.internal.text.Numbers;

/**
 * How a workbook shows a number, where that changes its meaning: as a date, a time, or 0110.
 *
 * @param digits the width to which a whole number is filled with zeros
 */
record CellFormat(Shows shows, int digits) {
  enum Shows {
    NUMBER,
    DATE,
    CLOCK,
    /** Hours that go on past 24. */
    ELAPSED
  }

  static final CellFormat PLAIN = new CellFormat(Shows.NUMBER, 0);

  /** Quoted text, escapes, padding and [Red], whose letters are not parts of a date. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern TOTAL = Pattern.compile("\\[(h+|m+|s+)]");
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);
  private static final int SECONDS_IN_A_DAY = 86_400;

  /** Excel counts a 29 February 1900 that never was, so the days before this one are one out. */
  private static final int FIRST_OF_MARCH_1900 = 61;

  private static final int FIRST_DAY_OF_10000 = 2_958_466;

  static CellFormat of(String code) {
    String lower = code.toLowerCase(Locale.ROOT);
    String bare = LITERALS.matcher(lower).replaceAll("").replace("standard", "");
    if (TOTAL.matcher(lower).find()) {
      return new CellFormat(Shows.ELAPSED, 0);
    }
    if (bare.contains("d") || bare.contains("y") || bare.contains("mmm")) {
      return new CellFormat(Shows.DATE, 0);
    }
    if (bare.contains("h") || bare.contains("ss")) {
      return new CellFormat(Shows.CLOCK, 0);
    }
    return new CellFormat(Shows.NUMBER, bare.matches("0+") ? bare.length() : 0);
  }

  /** A format that a workbook gives only by its number. Those from 27 are mostly East Asian. */
  static CellFormat builtIn(int id) {
    return switch (id) {
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58 ->
          new CellFormat(Shows.DATE, 0);
      case 18, 19, 20, 21, 32, 33, 45, 47 -> new CellFormat(Shows.CLOCK, 0);
      case 46 -> new CellFormat(Shows.ELAPSED, 0);
      default -> PLAIN;
    };
  }

  String show(double number, boolean from1904) {
    if (shows == Shows.NUMBER || !(number >= 0 && number < FIRST_DAY_OF_10000)) {
      String text = Numbers.exact(number);
      return text.length() < digits && text.matches("\\d+")
          ? "0".repeat(digits - text.length()) + text
          : text;
    }
    LocalDate zero =
        from1904 ? DAY_ZERO_1904 : DAY_ZERO.plusDays(number < FIRST_OF_MARCH_1900 ? 1 : 0);
    return show(zero.atStartOfDay().plusSeconds(Math.round(number * SECONDS_IN_A_DAY)), zero);
  }

  /** A date or a time that is stored in ISO 8601, as Strict Open XML stores them. */
  String showIso(String stored) {
    String text =
        stored
            .replaceFirst("^T", "")
            .replaceFirst("(Z|[+-]\\d\\d:\\d\\d)$", "")
            .replaceFirst("(\\.\\d{9})\\d+", "$1");
    if (text.startsWith("P")) {
      double days = Duration.parse(text).toMillis() / (1000.0 * SECONDS_IN_A_DAY);
      return new CellFormat(Shows.ELAPSED, 0).show(days, false);
    }
    if (text.indexOf(':') < 0) {
      return LocalDate.parse(text).toString();
    }
    if (text.indexOf('T') < 0) {
      return toSeconds(DAY_ZERO.atTime(LocalTime.parse(text))).toLocalTime().toString();
    }
    return show(toSeconds(LocalDateTime.parse(text)), DAY_ZERO.plusDays(1));
  }

  private String show(LocalDateTime time, LocalDate zero) {
    LocalTime clock = time.toLocalTime();
    return switch (shows) {
      case CLOCK -> clock.toString();
      case ELAPSED -> {
        long days = Math.max(0, ChronoUnit.DAYS.between(zero, time));
        yield days == 0
            ? clock.toString()
            : (24 * days + clock.getHour()) + clock.toString().substring(2);
      }
      case DATE, NUMBER ->
          clock.equals(LocalTime.MIDNIGHT) ? time.toLocalDate().toString() : time.toString();
    };
  }

  private static LocalDateTime toSeconds(LocalDateTime time) {
    return time.plus(500, ChronoUnit.MILLIS).truncatedTo(ChronoUnit.SECONDS);
  }
}
