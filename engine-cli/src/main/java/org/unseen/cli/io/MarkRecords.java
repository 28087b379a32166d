package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unseen.InputException;

/** Splits an .inp file into its histories, and notes what its statements and comments say. */
final class MarkRecords {
  private static final Pattern LABEL = Pattern.compile("(?i)glabel ?\\( ?(\\d{1,6}) ?\\) ?=(.*)");
  private static final Pattern GROUPS = Pattern.compile("(?i)\\bgroups\\s*=\\s*([1-9]\\d{0,5})\\b");
  private static final Pattern INTERVALS = Pattern.compile("(?i)time intervals? (.*)");
  private static final Pattern END = Pattern.compile("(?i)proc (estimate|stop)\\b.*");
  private static final Pattern SETTING = Pattern.compile("(?i)(proc|icovariates|strata)\\b.*");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(known fate|recovery matrix|nest survival)\\b.*");

  private final String source;
  private final List<Line> histories = new ArrayList<>();
  private final Map<Integer, String> comments = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();
  private List<String> intervals = List.of();
  private int groups;
  private int groupsInComment;
  private boolean ended;

  MarkRecords(String source, String original) {
    this.source = source;
    String text = original.replace("\r\n", "\n").replace('\r', '\n');
    List<String> fields = new ArrayList<>();
    int line = 1;
    int opened = 1;
    int at = 0;
    while (at < text.length() && !ended) {
      int end = at + 1;
      if (text.startsWith("/*", at)) {
        end = text.indexOf("*/", at + 2) + 2;
        if (end < 2) {
          throw refuse(line, "a comment opens here and never closes. End it with */.");
        }
        comment(line, text.substring(at + 2, end - 2));
      } else if (text.charAt(at) == ';') {
        if (!fields.isEmpty()) {
          record(new Line(opened, List.copyOf(fields)));
          fields.clear();
        }
      } else if (!endsField(text, at)) {
        while (end < text.length() && !endsField(text, end)) {
          end++;
        }
        opened = fields.isEmpty() ? line : opened;
        fields.add(text.substring(at, end));
      }
      for (; at < end; at++) {
        line += text.charAt(at) == '\n' ? 1 : 0;
      }
    }
    if (!fields.isEmpty()) {
      throw refuse(opened, "the record does not end with a semicolon. Add one to each.");
    }
  }

  List<Line> histories() {
    return histories;
  }

  /** The comment on a history's line, which by custom names the animal or the site; or nothing. */
  String comment(Line history) {
    return comments.getOrDefault(history.number(), "");
  }

  private void comment(int line, String text) {
    comments.putIfAbsent(line, Line.tidy(text));
    if (histories.isEmpty()) {
      groupsInComment = Math.max(groupsInComment, groupsIn(text));
    }
  }

  /** The number of groups that the file states, in a statement or else in a comment; or 0. */
  int groups() {
    return groups > 0 ? groups : groupsInComment;
  }

  /** The name of a group, counting from 1. */
  String label(int group) {
    return labels.getOrDefault(group, "Group " + group);
  }

  /** The times between occasions, if the file states them. */
  List<String> intervals() {
    return intervals;
  }

  InputException refuse(int line, String cause) {
    return new InputException("{}, row {}: {}", source, line, cause);
  }

  private void record(Line record) {
    if (!Character.isLetter(record.cells().get(0).charAt(0))) {
      histories.add(record);
      return;
    }
    String statement = String.join(" ", record.cells());
    Matcher label = LABEL.matcher(statement);
    Matcher times = INTERVALS.matcher(statement);
    if (label.matches()) {
      int group = Integer.parseInt(label.group(1));
      groups = Math.max(groups, group);
      if (!label.group(2).isBlank()) {
        labels.put(group, Line.tidy(label.group(2)));
      }
    } else if (times.matches()) {
      intervals = List.of(times.group(1).split(" "));
    } else if (SETTING.matcher(statement).matches()) {
      groups = Math.max(groups, groupsIn(statement));
      ended = END.matcher(statement).matches();
    } else if (SUMMARY.matcher(statement).matches()) {
      throw refuse(
          record.number(), "this opens a summary, not histories. Give records such as: 0110 1;");
    } else {
      histories.add(record);
    }
  }

  private static int groupsIn(String text) {
    Matcher stated = GROUPS.matcher(text);
    return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
  }

  private static boolean endsField(String text, int at) {
    char c = text.charAt(at);
    return c <= ' ' || Character.isSpaceChar(c) || c == ';' || text.startsWith("/*", at);
  }
}
