package org.unseen.cli.terminal;

import java.io.PrintWriter;
import java.util.List;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.json.Json;
import org.unseen.internal.sampler.Progress;

/** A command's two streams: results to one; progress, warnings and errors to the other. */
public final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressBar bar;

  public Terminal(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
    bar = new ProgressBar(err, System::nanoTime);
  }

  /** Prints a result as it stands: the text brings its own line breaks. */
  public void print(Object text) {
    bar.clear();
    out.print(printable(text.toString()));
    out.flush();
  }

  public void printJson(Object value) {
    print(Caller.current().typesCommands() ? Json.write(value) : Json.compact(value));
  }

  /** Prints one line that is not a result. */
  public void note(String line) {
    bar.clear();
    err.print(printable(line) + "\n");
    err.flush();
  }

  public void warn(List<String> warnings) {
    for (String warning : warnings) {
      note("warning: " + warning);
    }
  }

  /** A bar with the time left if standard error is a terminal, which only the launcher can tell. */
  public Progress progress() {
    return Boolean.getBoolean("unseen.terminal") ? bar : Progress.NONE;
  }

  /** Text from users' files must not be able to steer the terminal. */
  static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\n') {
        characters[i] = ' ';
      }
    }
    return new String(characters);
  }
}
