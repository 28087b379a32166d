package org.unseen.internal.study.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.unseen.internal.data.Table;

/** Stable keys for texts, which name journals and seed random streams. */
public final class Digest {
  private Digest() {}

  /** The first 64 bits of the SHA-256 of the texts, each preceded by its length. */
  static long of(List<String> texts) {
    MessageDigest digest = sha256();
    for (String text : texts) {
      digest.update((text.length() + ":" + text).getBytes(UTF_8));
    }
    return ByteBuffer.wrap(digest.digest()).getLong();
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  /** The key of those settings whose paths pass a test. */
  static long of(SortedMap<String, String> settings, Predicate<String> included) {
    List<String> texts = new ArrayList<>();
    settings.forEach(
        (path, value) -> {
          if (included.test(path)) {
            texts.add(path);
            texts.add(value);
          }
        });
    return of(texts);
  }

  static String of(Table table) {
    List<String> cells = new ArrayList<>(table.header());
    for (int row = 0; row < table.rows(); row++) {
      cells.addAll(table.row(row));
    }
    return HexFormat.of().toHexDigits(of(cells));
  }
}
