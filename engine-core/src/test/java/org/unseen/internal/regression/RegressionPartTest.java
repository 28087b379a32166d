package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.unseen.internal.data.Frame;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.model.Part;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;

class RegressionPartTest {
  private static final DefaultPriors DEFAULTS = new DefaultPriors(Prior.normal(1, 3), 2);
  private static final int[] ROWS = {0, 1, 2, 3, 4, 5};
  private static final double[] WORKING = {0.4, -1.2, 0.7};

  private static RegressionPart part(double unit, double origin, Map<String, Prior> given) {
    Frame frame =
        Frame.builder("sites", 6)
            .add(
                "x",
                Arrays.stream(new double[] {1, 4, 2, 8, 5, 7})
                    .map(x -> origin + unit * x)
                    .toArray())
            .add("z", new double[] {3, 1, 4, 1, 5, 9})
            .add(
                "area", Arrays.stream(new double[] {2, 7, 1, 8, 2, 8}).map(a -> a * unit).toArray())
            .build();
    Design design = Designs.build(Formula.parse("~ x + z + offset(log(area))"), frame);
    return new RegressionPart(Part.ABUNDANCE, "", design, new Priors(given), DEFAULTS);
  }

  private static double[] predictor(RegressionPart part) {
    double[] predictor = part.offset(ROWS);
    double[][] columns = part.columns(ROWS);
    Arrays.setAll(
        predictor,
        i ->
            predictor[i]
                + WORKING[0] * columns[0][i]
                + WORKING[1] * columns[1][i]
                + WORKING[2] * columns[2][i]);
    return predictor;
  }

  @Property(seed = "4", tries = 50)
  void defaultPriorsIgnoreUnitsAndOrigins(
      @ForAll @DoubleRange(min = 0.01, max = 1e4) double unit,
      @ForAll @DoubleRange(min = -1e3, max = 1e3) double origin) {
    RegressionPart plain = part(1, 0, Map.of());
    RegressionPart other = part(unit, origin, Map.of());
    assertThat(predictor(other)).containsExactly(predictor(plain), within(1e-8));
    assertThat(other.prior().logDensity(WORKING, 0))
        .isCloseTo(plain.prior().logDensity(WORKING, 0), within(1e-8));
  }

  @Test
  void writtenCoefficientsGiveTheSamePredictor() {
    RegressionPart part = part(10, 300, Map.of());
    double[] written = new double[3];
    part.toWritten(WORKING, 0, written, 0);
    Design design = part.design();
    double[] expected = new double[6];
    Arrays.setAll(
        expected,
        i ->
            design.offset()[i]
                + written[0]
                + written[1] * design.column(1)[i]
                + written[2] * design.column(2)[i]);
    assertThat(predictor(part)).containsExactly(expected, within(1e-10));
    double[] back = new double[3];
    part.toWorking(written, 0, back, 0);
    assertThat(back).containsExactly(WORKING, within(1e-10));
  }

  @Test
  void aGivenPriorAppliesToTheCoefficientsAsWritten() {
    Prior given = Prior.normal(0.5, 2);
    RegressionPart part = part(10, 300, Map.of("abundance", given));
    double[][] gaps = new double[2][1];
    double[][] points = {WORKING, {-0.3, 0.2, 2}};
    for (int i = 0; i < 2; i++) {
      double[] written = new double[3];
      part.toWritten(points[i], 0, written, 0);
      gaps[i][0] =
          part.prior().logDensity(points[i], 0)
              - Arrays.stream(written).map(given::logDensity).sum();
    }
    assertThat(gaps[0]).containsExactly(gaps[1], within(1e-9));
  }
}
