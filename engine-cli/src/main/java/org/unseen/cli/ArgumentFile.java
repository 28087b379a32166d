package org.unseen.cli;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.unseen.InputException;

/** A command line kept in a file, where no shell's quoting or code page can change a formula. */
final class ArgumentFile {
  private static final String OPTION = "--arguments";
  private static final int MOST_BYTES = 1 << 20;

  private ArgumentFile() {}

  /** The lines of FILE if the arguments are "--arguments FILE", and otherwise the arguments. */
  static String[] expand(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals(OPTION)) {
      return arguments;
    }
    if (arguments.length != 2) {
      throw new InputException(OPTION + " takes one file, which holds the whole command.");
    }
    Path file = Path.of(arguments[1]);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new InputException(file + " is not a file of arguments, of at most 1 MiB.");
      }
      String text = Files.readString(file);
      return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
          .lines()
          .filter(line -> !line.isEmpty())
          .toArray(String[]::new);
    } catch (CharacterCodingException e) {
      throw new InputException(file + " is not UTF-8 text. Save it in that encoding.");
    } catch (IOException e) {
      throw new InputException(file + " cannot be read. Check its permissions.");
    }
  }
}
