package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  private static final List<String> FILES = List.of("a.csv", "m.json", "z.csv");
  private static final ResultFolder.Kind KIND =
      new ResultFolder.Kind("fit", List.of("m.json"), Pattern.compile(".\\.(csv|json)"));

  @TempDir Path folder;

  private static Consumer<Path> writing(String text) {
    return stage -> FILES.forEach(name -> AtomicFiles.write(stage.resolve(name), text));
  }

  private static Set<String> contents(Path folder) throws IOException {
    Set<String> contents = new HashSet<>();
    for (String name : FILES) {
      contents.add(Files.readString(folder.resolve(name)));
    }
    return contents;
  }

  private List<Path> others() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> !KIND.owns(entry)).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void bothResultsSurviveWhicheverMoveFails(int failing) throws IOException {
    ResultFolder.open(folder, KIND).replace(writing("old"));
    AtomicInteger moves = new AtomicInteger();
    FolderSwap.Mover mover =
        (from, to) -> {
          if (moves.getAndIncrement() == failing) {
            throw new FileSystemException(from.toString(), null, "It is in use.\r\n");
          }
          FolderSwap.Mover.SYSTEM.move(from, to);
        };
    String held = List.of("m.json", "a.csv", "z.csv", "a.csv", "z.csv", "m.json").get(failing);
    assertThatThrownBy(() -> ResultFolder.open(folder, KIND).replace(writing("new"), mover))
        .hasMessageContaining(folder.resolve(held) + ": It is in use. Close")
        .hasMessageContaining(others().get(0).toString());
    assertThat(contents(folder)).containsExactly("old");
    assertThat(others()).hasSize(1);
    assertThat(contents(others().get(0))).containsExactly("new");
  }

  @Test
  void leavesAloneTheStageOfAWriterThatItCannotSee() throws IOException {
    Path stage = Files.createDirectory(folder.resolve(".unseen-stage-999999999-1"));
    ResultFolder.open(folder, KIND).replace(writing("new"));
    assertThat(stage).exists();
  }

  @Test
  void twoWritersNeverMixTheirFiles() throws IOException {
    ResultFolder result = ResultFolder.open(folder, KIND);
    for (int round = 0; round < 10; round++) {
      CompletableFuture<Void> other =
          CompletableFuture.runAsync(() -> result.replace(writing("a")));
      result.replace(writing("b"));
      other.join();
      assertThat(contents(folder)).hasSize(1);
      assertThat(others()).isEmpty();
    }
  }

  @Test
  void aTemporaryNameIsNeverAnothersFile() throws IOException {
    Set<Path> tried = new HashSet<>();
    Path made =
        AtomicFiles.createUnique(
            folder,
            "",
            "",
            path -> {
              if (tried.add(path) && tried.size() == 1) {
                Files.writeString(path, "another's");
              }
              return Files.createFile(path);
            });
    assertThat(tried).hasSize(2);
    assertThat(made).isEmptyFile();
  }
}
