package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.unseen.InputException;
import org.unseen.cli.io.ResultFolder;

/** Which files of a folder belong to a saved fit. */
public final class FitFolder {
  static final String MANIFEST = "fit.json";

  private static final ResultFolder.Kind KIND =
      new ResultFolder.Kind(
          "fit",
          List.of(MANIFEST),
          Pattern.compile(
              "fit\\.json|report\\.html|(summary|sites|seasons|samples|visits|species|species-sites|species-visits|species-pairs|animals|pointwise|draws-\\d+)\\.csv"));

  private FitFolder() {}

  public static ResultFolder open(Path folder, List<Path> inputs) {
    return ResultFolder.open(folder, KIND, inputs.toArray(new Path[0]));
  }

  /** Refuses to let other output take the place of a saved fit's file. */
  public static void protect(Path file) {
    if (KIND.owns(file) && KIND.isIn(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
      throw new InputException(
          "The name " + file + " belongs to the fit in that folder. Choose another.");
    }
  }
}
