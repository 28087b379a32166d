package org.unseen.internal.study.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's records in order, as far as they are intact. */
public final class JournalReader implements Closeable {
  private final InputStream in;
  private final Shard shard;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[1 << 14];
  private int start;
  private int end;
  private int records;
  private long intactBytes;

  JournalReader(Path file, Shard shard) throws IOException {
    this.shard = shard;
    in = Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream();
  }

  /** The next line; null at the end, or at one that is torn, changed or out of order. */
  public @Nullable String next() throws IOException {
    if (!readLine()) {
      return null;
    }
    String text = line.toString(UTF_8);
    if (!RecordLine.isIntact(text) || RecordLine.number(text) != shard.replicate(records)) {
      return null;
    }
    records++;
    intactBytes += line.size() + 1;
    return text;
  }

  /** The next line, which an earlier reading has found to be there. */
  public String require() throws IOException {
    String text = next();
    if (text == null) {
      throw new IOException("A study's records changed while they were being read");
    }
    return text;
  }

  int records() {
    return records;
  }

  long intactBytes() {
    return intactBytes;
  }

  private boolean readLine() throws IOException {
    line.reset();
    while (true) {
      for (int at = start; at < end; at++) {
        if (buffer[at] == '\n') {
          line.write(buffer, start, at - start);
          start = at + 1;
          return true;
        }
      }
      line.write(buffer, start, end - start);
      start = 0;
      end = Math.max(0, in.read(buffer));
      if (end == 0) {
        return false;
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
