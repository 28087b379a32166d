package org.unseen.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.unseen.internal.peer.Template;

/**
 * A program that stays warm between its turns. It answers each line with a line of {@link #MARK}
 * and fields between tabs.
 */
final class Conversation implements AutoCloseable {
  static final String MARK = "answer\t";

  private final Process process;
  private final Writer questions;
  private final BufferedReader answers;

  private Conversation(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    process = builder.start();
    questions = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** With {@link WarmFits}, in a JVM that sees no other model, as a user's does. */
  static Conversation withUnseen(Path scratch, List<String> model) throws IOException {
    List<String> command =
        Processes.java(
            Path.of(System.getProperty("java.home")),
            List.of("-XX:+UseSerialGC"),
            WarmFits.class,
            scratch.toString());
    command.addAll(model);
    return new Conversation(command);
  }

  /** With R, which evaluates each line among the functions of {@code peers.R}. */
  static Conversation withR(Path scratch) throws IOException {
    Path script =
        Files.writeString(scratch.resolve("peers.R"), Template.read(Conversation.class, "peers.R"));
    return new Conversation(List.of(Processes.unmarkedRscript(), script.toString()));
  }

  List<String> ask(String question) {
    StringBuilder said = new StringBuilder();
    try {
      questions.append(question).append('\n').flush();
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.startsWith(MARK)) {
          return List.of(line.substring(MARK.length()).split("\t", -1));
        }
        said.append('\n').append(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("'" + question + "' got no answer:" + said);
  }

  /** The answer's first field. */
  double number(String question) {
    return Double.parseDouble(ask(question).get(0));
  }

  @Override
  public void close() throws IOException {
    questions.close();
    process.onExit().join();
  }
}
