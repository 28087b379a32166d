package org.unseen.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.math.Cholesky;

class SplineTest {
  /** From mgcv: gam(y ~ s(x, bs = "cr", k = 6), sp = 2), where sp / S.scale is 1.0948858997. */
  @Test
  void aPenalisedFitIsThatOfMgcvInsideAndOutsideTheKnots() {
    Design design = Frames.design("~ s(x, k=6)");
    Smooth smooth = design.smooths().get(0);
    assertThat(smooth.knots().stream().mapToDouble(knot -> knot).toArray())
        .containsExactly(new double[] {0, 2.74, 5.14, 7.04, 9.42, 11.4}, within(1e-12));
    double[] y = Expression.parse("sin(x/2) + z/10").evaluate(Frames.sample());
    double[] normal = new double[6 * 6];
    double[] coefficients = new double[6];
    for (int i = 0; i < 6; i++) {
      coefficients[i] = RowArithmetic.dot(design.column(i), y);
      for (int j = 0; j < 6; j++) {
        double penalty = i == j && design.penalised(i) ? 1.0948858997 * smooth.penaltyScale() : 0;
        normal[i * 6 + j] = RowArithmetic.dot(design.column(i), design.column(j)) + penalty;
      }
    }
    assertThat(Cholesky.factor(normal, 6)).isTrue();
    Cholesky.solve(normal, 6, coefficients);
    Design fresh = design.recipe().apply(Frames.ofX(-2, 1, 4.4, 9, 15));
    assertThat(
            IntStream.range(0, 5)
                .mapToDouble(row -> RowArithmetic.dot(Frames.row(fresh, row), coefficients))
                .toArray())
        .containsExactly(
            new double[] {
              -0.837240641569, 0.849807533683, 0.981804262714, -0.602563039649, -0.393993859874
            },
            within(1e-8));
    assertThat(fresh.warnings())
        .singleElement()
        .asString()
        .contains("outside the fitted range of s(x)", "2 rows");
  }

  @Test
  void thePenaltyIsTheIntegralOfSquaredSecondDifferences() {
    Design design = Frames.design("~ s(x)");
    int steps = 4000;
    double h = 11.4 / steps;
    Design grid =
        design
            .recipe()
            .apply(Frames.ofX(IntStream.rangeClosed(0, steps).mapToDouble(i -> i * h).toArray()));
    double scale = design.smooths().get(0).penaltyScale();
    for (int a = 1; a < design.columns(); a++) {
      for (int b = 1; b <= a; b++) {
        double[] f = grid.column(a);
        double[] g = grid.column(b);
        double integral = 0;
        for (int i = 1; i < steps; i++) {
          integral +=
              (f[i - 1] - 2 * f[i] + f[i + 1]) * (g[i - 1] - 2 * g[i] + g[i + 1]) / (h * h * h);
        }
        assertThat(integral / scale).isCloseTo(a == b && design.penalised(a) ? 1 : 0, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 10, 20})
  void columnsAreOrthogonalAndDoNotDependOnUnits(int k) {
    Design design = Frames.design("~ s(x, k=" + k + ")");
    Design metres = Frames.design("~ s(5e6 + 1000 * x, k=" + k + ")");
    double curves = 0;
    for (int a = 1; a < k; a++) {
      assertThat(metres.column(a)).containsExactly(design.column(a), within(1e-7));
      curves += design.penalised(a) ? RowArithmetic.dot(design.column(a), design.column(a)) : 0;
      for (int b = 0; b < a; b++) {
        assertThat(RowArithmetic.dot(design.column(a), design.column(b)))
            .isCloseTo(0, within(1e-9));
      }
    }
    assertThat(curves).isCloseTo(Frames.ROWS, within(1e-9));
    assertThat(design.column(1))
        .containsExactly(Frames.design("~ scale(x)").column(1), within(1e-12));
  }
}
