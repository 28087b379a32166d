package org.unseen.cli.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.unseen.InputException;

/**
 * The text of a file.
 *
 * @param guessed whether the file was in no Unicode encoding, and was taken for Windows-1252
 */
public record Decoded(String text, boolean guessed) {
  private static final byte[] OLD_OFFICE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};
  private static final int BYTES_SAMPLED = 1024;

  /** Decodes UTF-8, UTF-16 or Windows-1252, and refuses what is not text. */
  public static Decoded of(String source, byte[] bytes) {
    if (startsWith(bytes, OLD_OFFICE)) {
      throw new InputException(
          source
              + " is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV, without"
              + " a password.");
    }
    if (startsWith(bytes, GZIP)) {
      throw new InputException(
          source + " is compressed. Unpack it first; from R's .rds or .RData, write a CSV file.");
    }
    Charset charset = wideEncoding(bytes);
    String text = new String(bytes, charset);
    boolean guessed =
        charset.equals(StandardCharsets.UTF_8)
            && text.indexOf('\ufffd') >= 0
            && !Arrays.equals(text.getBytes(charset), bytes);
    int mark = startsWith(bytes, new byte[] {(byte) 0xef, (byte) 0xbb, (byte) 0xbf}) ? 3 : 0;
    if (guessed) {
      refuseMixture(source, text);
      text = new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(source + " is not a text file. Save the table as CSV or .xlsx.");
    }
    // A byte-order mark may open the text, and DOS's end-of-file mark may close it.
    return new Decoded(
        text.substring(
            text.startsWith("\ufeff") ? 1 : 0, text.length() - (text.endsWith("\u001a") ? 1 : 0)),
        guessed);
  }

  /** Read as Windows-1252, a name that stands in both encodings would become two names. */
  private static void refuseMixture(String source, String asUtf8) {
    int lean = 0;
    for (int i = 0; i < asUtf8.length(); i++) {
      char letter = asUtf8.charAt(i);
      lean += letter == '\ufffd' ? -1 : letter > 0x7f ? 1 : 0;
    }
    if (lean >= 0) {
      throw new InputException(
          "{}, row {}: a character here is not UTF-8, as others in the file are. Retype it, and"
              + " save the file as UTF-8.",
          source,
          asUtf8.substring(0, asUtf8.indexOf('\ufffd') + 1).lines().count());
    }
  }

  static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }

  /** UTF-16 or UTF-32, known by its mark or by the zero bytes of its digits; otherwise UTF-8. */
  private static Charset wideEncoding(byte[] bytes) {
    int sampled = Math.min(bytes.length, BYTES_SAMPLED);
    int[] zeros = new int[4];
    for (int i = 0; i < sampled; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[1], zeros[2]) > sampled / 8) {
      return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
    }
    if (startsWith(bytes, new byte[] {(byte) 0xff, (byte) 0xfe})
        || zeros[1] + zeros[3] > sampled / 4) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, new byte[] {(byte) 0xfe, (byte) 0xff})
        || zeros[0] + zeros[2] > sampled / 4) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }
}
