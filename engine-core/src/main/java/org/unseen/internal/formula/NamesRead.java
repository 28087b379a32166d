package org.unseen.internal.formula;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The names that some pieces read, in order of appearance. A formula works them out once, as a
 * study builds its design many times.
 *
 * @param needed those that must be columns: not pi, nor a T or F that stands where TRUE or FALSE
 *     could
 * @param typed those that something other than factor() reads
 */
record NamesRead(List<Node> pieces, List<String> all, List<String> needed, Set<String> typed) {
  static final String PI = "pi";

  static NamesRead by(List<Node> pieces) {
    Set<String> all = new LinkedHashSet<>();
    Set<String> needed = new LinkedHashSet<>();
    Set<String> typed = new HashSet<>();
    for (Node piece : pieces) {
      piece.addNames(all);
      addNeeded(piece, needed);
      addTyped(piece, typed);
    }
    needed.remove(PI);
    return new NamesRead(List.copyOf(pieces), List.copyOf(all), List.copyOf(needed), typed);
  }

  private static void addNeeded(Node node, Set<String> names) {
    if (node instanceof Node.Name name) {
      names.add(name.name());
    }
    List<Node> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      boolean value =
          node instanceof Node.Binary binary
              ? List.of("==", "!=", "&", "|", "%in%").contains(binary.operator())
              : node.isCallTo("c") || (node instanceof Node.Call && i > 0);
      if (!(value && Logicals.isShorthand(children.get(i)))) {
        addNeeded(children.get(i), names);
      }
    }
  }

  private static void addTyped(Node node, Set<String> typed) {
    if (node instanceof Node.Name name) {
      typed.add(name.name());
    }
    for (Node child : node.children()) {
      if (!(node.isCallTo("factor") && child instanceof Node.Name)) {
        addTyped(child, typed);
      }
    }
  }
}
