package org.unseen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CompilerCommandsTest {
  /** The JVM says nothing of a pattern that a renaming has left behind. */
  @Test
  void everyPatternNamesSomeOfOurCode() throws IOException {
    List<String> methods = new ArrayList<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.unseen")) {
      type.getCodeUnits().forEach(unit -> methods.add(type.getName() + "::" + unit.getName()));
    }
    List<String> patterns =
        Files.readAllLines(Path.of("src/dist/compiler-commands.txt")).stream()
            .filter(line -> !line.startsWith("#") && line.matches("\\w+ (org\\.unseen|\\*).*"))
            .map(line -> line.split(" ", -1)[1])
            .toList();
    assertThat(patterns)
        .isNotEmpty()
        .allSatisfy(
            pattern ->
                assertThat(methods)
                    .as(pattern)
                    .anyMatch(
                        Pattern.compile(pattern.replace(".", "\\.").replace("*", ".*"))
                            .asMatchPredicate()));
  }
}
