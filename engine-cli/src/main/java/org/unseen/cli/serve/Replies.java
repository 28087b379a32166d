package org.unseen.cli.serve;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.unseen.InputException;
import org.unseen.cli.json.Json;
import org.unseen.internal.sampler.Scheduler;

/** Carries out requests. Whatever goes wrong with one, it has a reply, which is JSON. */
final class Replies {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private final Server.Runner runner;
  private final PrintWriter progress;
  private final Orders orders;
  private final RecentFits recent = new RecentFits();
  private final Scheduler everyCore = new Scheduler(Runtime.getRuntime().availableProcessors());

  Replies(Server.Runner runner, PrintWriter progress, Orders orders) {
    this.orders = orders;
    this.runner = runner;
    this.progress = progress;
  }

  String to(String line) {
    try {
      Message message = Message.parse(line);
      System.setProperty("unseen.terminal", Boolean.toString(message.flag("progress")));
      if (message.has("describe")) {
        return success(Json.write(OptionList.of(message.texts("describe"))));
      }
      if (message.has("toml")) {
        return success(toml(message.text("toml", "")));
      }
      return message.has("batch") ? batch(message) : command(message);
    } catch (InputException e) {
      return failure(BAD_INPUT, "error: " + e.getMessage());
    } catch (RuntimeException | Error e) {
      return failure(FAILURE, "error: unseen failed with " + e + ".");
    }
  }

  private static String toml(String text) {
    TomlParseResult parsed = Toml.parse(text.replace("\uFEFF", ""));
    if (parsed.hasErrors()) {
      throw new InputException("The study file is not valid TOML: {}.", parsed.errors().get(0));
    }
    return parsed.toJson();
  }

  private String batch(Message message) {
    List<Message> commands = message.parts("batch");
    String[] replies = new String[commands.size()];
    int threads = message.number("threads", everyCore.threads()).intValue();
    try (Scheduler scheduler = new Scheduler(threads)) {
      scheduler.forEach(replies.length, (i, heartbeat) -> replies[i] = command(commands.get(i)));
    }
    return success("[" + String.join(",", replies) + "]");
  }

  private String command(Message message) {
    Request request = new Request(message, recent, orders, everyCore);
    StringWriter result = new StringWriter();
    Notes notes = new Notes();
    String[] words = message.texts("words").toArray(String[]::new);
    int status =
        request.run(() -> runner.run(words, new PrintWriter(result), new PrintWriter(notes)));
    if (status != 0) {
      return failure(status, notes.text.toString());
    }
    if (!message.has("ask")) {
      return success(result.toString());
    }
    if (!request.hasResult()) {
      throw new InputException("This can be asked of a single fit only.");
    }
    Object answer = Questions.answer(message.part("ask"), request.result());
    return "{\"status\":0,\"result\":" + result + ",\"answer\":" + Json.write(answer) + "}";
  }

  private static String success(String result) {
    return "{\"status\":0,\"result\":" + result + "}";
  }

  private static String failure(int status, String notes) {
    return Json.write(Map.of("status", status, "notes", notes));
  }

  /** A command's standard error. Only its progress bar is passed on as it comes. */
  private final class Notes extends Writer {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void write(char[] characters, int from, int length) {
      if (length > 0 && characters[from] == '\r') {
        progress.write(characters, from, length);
        progress.flush();
      } else {
        text.append(characters, from, length);
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
