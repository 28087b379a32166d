package org.unseen.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.unseen.api.Unseen;

/** Compiles a page's Java blocks, with only the public packages imported, and runs them. */
final class Snippets {
  private static final String IMPORTS =
      "import java.nio.file.*; import java.util.*; import org.unseen.*; import org.unseen.api.*;\n";
  private static final Pattern CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*\\n");

  private Snippets() {}

  static void run(List<String> blocks, Path folder) throws Exception {
    Path library =
        Path.of(Unseen.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", library.toString()));
    StringBuilder imports = new StringBuilder(IMPORTS);
    StringBuilder body = new StringBuilder();
    for (String block : blocks) {
      assertThat(block).doesNotContain("org.unseen.internal");
      Matcher type = CLASS.matcher(block);
      if (type.find()) {
        Path source = folder.resolve(type.group(1) + ".java");
        arguments.add(Files.writeString(source, IMPORTS + block).toString());
      } else {
        IMPORT.matcher(block).results().forEach(line -> imports.append(line.group()));
        body.append(IMPORT.matcher(block).replaceAll("").replace("Path.of(", "scratch.resolve("));
      }
    }
    String page =
        "%s public class Page { public static void run(Path scratch) throws Exception {%n%s}}"
            .formatted(imports, body);
    arguments.add(Files.writeString(folder.resolve("Page.java"), page).toString());

    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Unseen.class.getClassLoader())) {
      loader.loadClass("Page").getMethod("run", Path.class).invoke(null, folder);
    }
  }
}
