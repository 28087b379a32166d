package org.unseen.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.internal.kernel.Backends;

/** The choice of a back end in JVMs where vector code cannot run, or would crawl. */
class FallBackTest {
  @ParameterizedTest
  @CsvSource({
    "-Xshare:auto, --add-modules jdk.incubator.vector",
    "--add-modules=jdk.incubator.vector -Xint, C2",
    "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, C2"
  })
  void autoGivesANoticeAndSimdAnError(String flags, String reason) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(flags.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();

    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).contains("Using the scalar back end", reason);
    assertThat(lines.get(1)).isEqualTo("scalar");
    assertThat(lines.get(2)).contains("cannot run", reason);
  }

  static final class Probe {
    public static void main(String[] arguments) {
      System.out.println(Backends.choose(Backend.AUTO, System.out::println).name());
      try {
        Backends.choose(Backend.SIMD, System.out::println);
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
