package org.unseen.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.InputException;
import org.unseen.internal.data.Frame;

/** Designs against R's model.matrix, on the data of formulas/model-matrix.R. */
class ModelMatrixTest {
  private static final int ROWS = 120;
  private static final Frame DATA =
      Frame.builder("t.csv", ROWS)
          .add("x", numbers(i -> (i * 7) % 11 + i / 10.0))
          .add("z", numbers(i -> (i * 5) % 7))
          .add("k", numbers(i -> (i >> 1) % 4))
          .add("w", labels(i -> i * i % 5 < 2 ? "TRUE" : "FALSE"))
          .add("a", labels(i -> List.of("dry", "wet", "mid").get(i % 3)))
          .add("b", labels(i -> i / 3 % 2 == 0 ? "p" : "q"))
          .build();

  private static double[] numbers(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static String[] labels(IntFunction<String> value) {
    return IntStream.range(0, ROWS).mapToObj(value).toArray(String[]::new);
  }

  private static Design design(String formula) {
    return Designs.withAliases(Formula.parse(formula), DATA);
  }

  private static double[] fingerprints(Design design) {
    return IntStream.rangeClosed(0, design.columns())
        .mapToObj(j -> j == 0 ? design.offset() : design.column(j - 1))
        .mapToDouble(column -> Arrays.stream(numbers(i -> column[i] * Math.sin(i + 1))).sum())
        .toArray();
  }

  @Test
  void everyColumnIsThatOfRInTheFitAndFromItsSavedRecipe() throws IOException {
    List<String> lines;
    try (InputStream in = getClass().getResourceAsStream("/formulas/model-matrix.tsv")) {
      lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
    assertThat(lines).hasSizeGreaterThan(100);
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      double[] expected =
          Arrays.stream(fields[1].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      Design fitted = design(fields[0]);
      for (Design design : List.of(fitted, Recipe.fromMap(fitted.recipe().toMap()).apply(DATA))) {
        assertThat(fingerprints(design)).as(fields[0]).containsExactly(expected, within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ~ I(x > 8); I(x > 8)
          ~ I(x > 8):z; I(x > 8)[FALSE]:z
          ~ as.logical(k); k
          ~ poly(x, 1, raw = TRUE); poly(x, 1, raw = 1).1
          ~ scale(x, TRUE, FALSE); scale(x, 1, 0)
          ~ I(w == "TRUE"); I(w == "TRUE")
          """)
  void namesTheFirstSlope(String formula, String name) {
    assertThat(design(formula).names().get(1)).isEqualTo(name);
  }

  /** The names are those that 0.1.0 gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ~ I(x > 8):z; Intercept,I(x > 8):z
          ~ 0 + I(x > 8) + b; I(x > 8),b[p],b[q]
          ~ (x * z + k)^2 - x - z - k; Intercept,x:z,x:k,z:k,x:z:k
          """)
  void aRecipeOfTheFirstFormatKeepsItsColumns(String formula, String names) {
    Map<String, Object> saved = new HashMap<>(design(formula).recipe().toMap());
    saved.put("format", 1);
    Recipe recipe = Recipe.fromMap(Recipe.fromMap(saved).toMap());
    assertThat(recipe.apply(DATA).names()).containsExactly(names.split(",", -1));
  }

  @Test
  void aColumnCalledTComesBeforeTrue() {
    Frame frame = Frame.builder("t.csv", 3).add("T", new double[] {5, 6, 9}).build();
    Design design =
        Designs.withAliases(Formula.parse("~ ifelse(T > 5, T, F) + scale(T, F, F)"), frame);
    assertThat(design.column(1)).containsExactly(0, 6, 9);
    assertThat(design.column(2)).containsExactly(5, 6, 9);
  }

  @Test
  void aPositionThatIsAlsoALevelGetsANote() {
    assertThat(design("~ relevel(factor(k), 1)").notes())
        .singleElement()
        .asString()
        .contains("is 0");
    assertThat(design("~ relevel(factor(k + 2020), 2022)").names().get(2)).endsWith("[2021]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ~ x - offset(z); R would still add
          ~ a %in% c("wet"); Write I(
          ~ !w; Write I(!w)
          ~ I(a %in% c("wte")); no level 'wte'
          ~ I(x %in% z); not a list
          ~ I(x + c(1, 2)); goes after %in%
          ~ scale(x, z); TRUE, FALSE or a number
          ~ factor(k, c(0, 1)); leaves out the level '2'
          """)
  void refusesWhatCouldBeMisread(String formula, String message) {
    assertThatThrownBy(() -> design(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
