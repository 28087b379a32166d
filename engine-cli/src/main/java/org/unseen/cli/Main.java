package org.unseen.cli;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.command.Commands;
import org.unseen.cli.serve.Server;
import org.unseen.cli.terminal.SignOfLife;
import org.unseen.cli.terminal.Terminal;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command, and turns whatever goes wrong into a short message and an exit status. */
public final class Main {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length == 1 && arguments[0].equals(Server.OPTION)) {
      serve();
    }
    // No option is a date or a database's, and picocli would load those classes at every start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintWriter err = new PrintWriter(SignOfLife.watching(writer(FileDescriptor.err)));
    if (arguments.length == 2 && arguments[0].equals(Rehearsal.OPTION)) {
      System.exit(Rehearsal.failures(Path.of(arguments[1])));
    }
    System.exit(run(arguments, writer(FileDescriptor.out), err));
  }

  private static void serve() {
    Server server = new Server(runner(), writer(FileDescriptor.out), writer(FileDescriptor.err));
    Backends.tryVectorsOnlyWhile(server::isInLongJob);
    server.serve(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
    System.exit(SUCCESS);
  }

  /**
   * Runs many command lines. It keeps the parsers of fits, as a small fit is quicker than making
   * one.
   */
  public static Server.Runner runner() {
    Queue<CommandLine> idle = new ConcurrentLinkedQueue<>();
    return (arguments, out, err) -> {
      if (arguments.length == 0 || !arguments[0].equals("fit")) {
        return run(arguments, out, err);
      }
      CommandLine parser =
          Objects.requireNonNullElseGet(
              idle.poll(), () -> parser(arguments).setInterpolateVariables(false));
      int status = run(parser, arguments, out, err);
      if (status == SUCCESS) {
        idle.add(parser);
      }
      return status;
    };
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    return run(null, arguments, out, err);
  }

  private static int run(
      @Nullable CommandLine parser, String[] arguments, PrintWriter out, PrintWriter err) {
    Terminal terminal = new Terminal(out, err);
    try {
      String[] words = ArgumentFile.expand(arguments);
      execute(parser == null ? parser(words) : parser, words, out, err);
      if (!out.checkError()) {
        return SUCCESS;
      }
      terminal.note("error: The result could not be written to standard output.");
    } catch (ParameterException e) {
      terminal.note("error: " + usageError(e));
      return BAD_INPUT;
    } catch (InputException | InvalidPathException e) {
      terminal.note("error: " + e.getMessage());
      return BAD_INPUT;
    } catch (UncheckedIOException | CancellationException e) {
      terminal.note("error: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      terminal.note("error: Java ran out of memory. Give it more, as in UNSEEN_JAVA_OPTS=-Xmx16g.");
    } catch (RuntimeException | StackOverflowError e) {
      terminal.note(
          "error: unseen failed with " + e + ". This is a bug; UNSEEN_DEBUG=1 shows where.");
      if (System.getenv("UNSEEN_DEBUG") != null) {
        e.printStackTrace(err);
      }
    }
    err.flush();
    return FAILURE;
  }

  private static CommandLine parser(String[] arguments) {
    return new CommandLine(Commands.tree(arguments.length == 0 ? "" : arguments[0]))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static void execute(
      CommandLine root, String[] arguments, PrintWriter out, PrintWriter err) {
    root.setOut(out).setErr(err);
    ParseResult parsed = root.getParseResult();
    // A loop in R sends the same words with each data set.
    if (parsed == null || !parsed.originalArgs().equals(Arrays.asList(arguments))) {
      parsed = root.parseArgs(arguments);
    }
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine chosen = path.get(path.size() - 1);
    if (!(chosen.getCommandSpec().userObject() instanceof Runnable command)) {
      throw new ParameterException(
          chosen, "Name a command: " + Words.list(chosen.getSubcommands().keySet()));
    }
    command.run();
  }

  private static String usageError(ParameterException error) {
    String hint = "";
    if (error instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      CommandLine command = error.getCommandLine();
      Set<String> known =
          word.startsWith("-")
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      hint = known.isEmpty() ? " Put a formula in quotes." : " " + Words.suggest(word, known);
    }
    return error.getMessage()
        + "."
        + hint
        + "\nSee '"
        + error.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }
}
