package org.unseen.internal.formula;

import org.unseen.InputException;
import org.unseen.internal.data.Frame;

/**
 * Finds powers from which the Windows shell has removed the ^. What is left of I(wind^2) would
 * otherwise name wind.2, the column of the second visit.
 */
final class LostCarets {
  private LostCarets() {}

  static void refuse(Node node, Frame frame) {
    if (node.isCallTo("I")) {
      for (Node child : node.children()) {
        refuseWithin(child, frame, child instanceof Node.Name);
      }
    }
    for (Node child : node.children()) {
      refuse(child, frame);
    }
  }

  private static void refuseWithin(Node node, Frame frame, boolean alone) {
    if (node instanceof Node.Name name) {
      check(name.name(), frame, alone);
    }
    for (Node child : node.children()) {
      refuseWithin(child, frame, false);
    }
  }

  /**
   * A column of exactly this name is meant, unless it is one visit's and I() does nothing to it.
   */
  private static void check(String name, Frame frame, boolean alone) {
    if (frame.names().contains(name) || (!alone && frame.hasExactly(name))) {
      return;
    }
    for (int end = name.length() - 1; end > 0 && Character.isDigit(name.charAt(end)); end--) {
      String base = name.substring(0, end);
      if (Character.isLetterOrDigit(base.charAt(end - 1)) && frame.has(base)) {
        throw new InputException(
            "{}: {} in the formula looks like I({}^{}) without its ^, which the Windows shell removes."
                + " Put the formula in double quotes, or use unseen.ps1 in PowerShell.{}",
            frame.source(),
            name,
            base,
            name.substring(end),
            frame.has(name) ? " For the column itself, write its name exactly, without I()." : "");
      }
    }
  }
}
