package org.unseen.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Shows a page to headless Chromium. Tests that use it are tagged "external". */
public final class Browser {
  private Browser() {}

  /** The page's document as the browser understood it. Working files go in the scratch folder. */
  public static String document(Path page, Path scratch) throws IOException, InterruptedException {
    return run(page, scratch, "--dump-dom");
  }

  /**
   * Saves a picture of the top of a page, 1,000 pixels wide: {@code PAGE.html PICTURE.png HEIGHT}.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path picture = Path.of(args[1]).toAbsolutePath();
    run(
        Path.of(args[0]),
        Files.createTempDirectory("browser"),
        "--screenshot=" + picture,
        "--window-size=1000," + args[2],
        "--hide-scrollbars");
  }

  private static String run(Path page, Path scratch, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("unseen.chromium", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
    command.add("--user-data-dir=" + Files.createTempDirectory(scratch, "profile"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium will not start as root with its sandbox.
    }
    command.addAll(List.of(options));
    command.add(page.toAbsolutePath().toUri().toString());
    Path out = Files.createTempFile(scratch, "chromium", ".out");
    Path err = Files.createTempFile(scratch, "chromium", ".err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium finished").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(err)).isZero();
    return Files.readString(out);
  }
}
