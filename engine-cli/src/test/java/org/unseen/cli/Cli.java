package org.unseen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.unseen.cli.json.Json;

/** Runs a command inside the test's JVM, and keeps what it printed. */
public record Cli(int status, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("unseen.root"));

  /** Each word is turned to text, so paths and numbers can be passed as they are. */
  public static Cli run(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
    return new Cli(status, out.toString(), err.toString());
  }

  public static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  /** The value at a path of keys in the JSON that a successful command printed. */
  public Object json(String... keys) {
    assertThat(status).as(err).isZero();
    Object value = Json.readObject(out, "standard output");
    for (String key : keys) {
      value = ((Map<?, ?>) value).get(key);
      assertThat(value).as("the field " + key).isNotNull();
    }
    return value;
  }

  public double number(String... keys) {
    return ((Number) json(keys)).doubleValue();
  }

  /** The message of a refusal, which must be short and leave standard output empty. */
  public String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err.lines().count()).as(err).isLessThanOrEqualTo(2);
    return err;
  }
}
