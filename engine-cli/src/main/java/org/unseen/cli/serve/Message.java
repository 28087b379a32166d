package org.unseen.cli.serve;

import java.util.List;
import java.util.Map;
import org.unseen.cli.json.Json;

/** A JSON object from R, in which any field may be absent. */
record Message(Map<?, ?> fields) {
  static Message parse(String line) {
    return new Message(Json.readObject(line, "The request"));
  }

  boolean has(String key) {
    return fields.containsKey(key);
  }

  List<String> keys() {
    return fields.keySet().stream().map(String::valueOf).toList();
  }

  boolean flag(String key) {
    return Boolean.TRUE.equals(fields.get(key));
  }

  String text(String key, String otherwise) {
    return fields.get(key) instanceof String text ? text : otherwise;
  }

  Number number(String key, Number otherwise) {
    return fields.get(key) instanceof Number number ? number : otherwise;
  }

  Message part(String key) {
    return new Message(fields.get(key) instanceof Map<?, ?> map ? map : Map.of());
  }

  List<?> list(String key) {
    return fields.get(key) instanceof List<?> list ? list : List.of();
  }

  List<String> texts(String key) {
    return list(key).stream().map(String::valueOf).toList();
  }

  List<Message> parts(String key) {
    return list(key).stream().map(part -> new Message((Map<?, ?>) part)).toList();
  }
}
