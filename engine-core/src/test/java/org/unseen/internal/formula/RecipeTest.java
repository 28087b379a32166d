package org.unseen.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Tables;

class RecipeTest {
  @Test
  void aSavedRecipeGivesARowTheColumnsItHadInTheFit() {
    Design fitted =
        Frames.design(
            "~ a * I(scale(z)^2) + s(log(scale(x) + 3), k=5) + poly(x, 2):b + factor(z > 2)");
    Design again =
        Recipe.fromMap(fitted.recipe().toMap()).apply(Frames.sample().select(new int[] {17}));
    assertThat(again.names()).isEqualTo(fitted.names());
    assertThat(Frames.row(again, 0)).containsExactly(Frames.row(fitted, 17));
    assertThat(again.warnings()).isEmpty();
  }

  @Test
  void readsFormatOne() {
    Map<String, Object> saved =
        Map.of(
            "format",
            1,
            "formula",
            "~ scale(x) + a",
            "variables",
            Map.of(
                "x",
                    Map.of(
                        "kind",
                        "number",
                        "per_visit",
                        false,
                        "min",
                        0,
                        "max",
                        9,
                        "typical",
                        4,
                        "levels",
                        List.of()),
                "a",
                    Map.of(
                        "kind",
                        "factor",
                        "per_visit",
                        false,
                        "min",
                        0,
                        "max",
                        1,
                        "typical",
                        1,
                        "levels",
                        List.of("dry", "wet"))),
            "numbers",
            Map.of("scale(x)", List.of(4, 2.5)),
            "levels",
            Map.of("a", List.of("dry", "wet")));
    Recipe recipe = Recipe.fromMap(saved);
    assertThat(Frames.row(recipe.apply(recipe.vary("x", Column.numbers(new double[] {9}))), 0))
        .containsExactly(1, 2, 1);
    Map<String, Object> damaged = new HashMap<>(saved);
    damaged.put("numbers", Map.of());
    assertThatThrownBy(() -> Recipe.fromMap(damaged).apply(Frames.sample()))
        .hasMessageContaining("damaged");
  }

  @Test
  void newDataMustMatchTheFit() {
    Recipe recipe = Frames.design("~ a + x").recipe();
    assertThatThrownBy(() -> recipe.apply(Frame.of(Tables.of("a x / dry 1 / bog 2"))))
        .hasMessageContaining("row 3: the fit knows no level 'bog' of a");
    assertThatThrownBy(() -> recipe.apply(Frame.of(Tables.of("a x / dry low"))))
        .hasMessageContaining("held numbers in the fit");
  }

  @Test
  void levelsThatLookLikeNumbersAreFoundAgain() {
    Recipe recipe =
        Designs.build(Formula.parse("~ factor(plot)"), Frame.of(Tables.of("plot / 01 / 02 / 2b")))
            .recipe();
    assertThat(Frames.row(recipe.apply(Frame.of(Tables.of("plot / 02"))), 0))
        .containsExactly(1, 1, 0);
  }
}
