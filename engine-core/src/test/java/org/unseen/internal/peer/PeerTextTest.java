package org.unseen.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PeerTextTest {
  @Test
  void jsonHoldsAMatrixByItsRowsAndAVectorOfOneAsAList() {
    double[][] columns = {{1, 2}, {3, 4}, {5, 6.5}};
    DumpData data =
        new DumpData()
            .put("n", 2)
            .put("v", new double[] {1e-9})
            .put("X", new double[][][] {columns});
    assertThat(data.json())
        .isEqualToIgnoringWhitespace(
            "{\"n\": 2, \"v\": [1.0e-9], \"X\": [[[1, 3, 5], [2, 4, 6.5]]]}");
    assertThat(data.dump()).contains("X <- structure(c(1, 2, 3, 4, 5, 6.5), .Dim = c(1, 2, 3))");
  }

  @Test
  void oldStanGetsProductsInPlaceOfFmaWithTheirGroupingKept() {
    assertThat(OlderStan.withoutFma("y = fma(a + b, c[i], fma(d, exp(e), -f)) ./ g;"))
        .isEqualTo("y = ((a + b) .* c[i] + (d .* exp(e) + -f)) ./ g;");
  }

  @Test
  void oldStanGetsSizesAfterNames() {
    assertThat(OlderStan.inOldSyntax("array[t[1], J] vector<lower=0>[n] x = f(y);"))
        .isEqualToIgnoringNewLines("vector<lower=0>[n] x[t[1], J] = f(y);");
    assertThat(OlderStan.inOldSyntax("real f(data array[] matrix X) {"))
        .isEqualToIgnoringNewLines("real f(data matrix[] X) {");
  }

  @Test
  void oldStanGetsABlockForALateDeclaration() {
    assertThat(OlderStan.inOldSyntax("model {\nreal a = 1\n+ 2;\nint b;\nb = 1;\nreal c;\n}"))
        .isEqualToIgnoringWhitespace("model { real a = 1 + 2; int b; b = 1; { real c; } }");
  }
}
