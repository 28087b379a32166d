package org.unseen.cli.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Property(seed = "2", tries = 300)
  void textAndNumbersReadBackExactly(@ForAll String text, @ForAll long bits) {
    double number = Double.longBitsToDouble(bits);
    Map<String, Object> read =
        Json.readObject(Json.write(Map.of(text, List.of(text, number))), "test");
    List<?> values = (List<?>) read.get(text);
    assertThat(values.get(0)).isEqualTo(text);
    assertThat(Double.valueOf(((Number) values.get(1)).doubleValue()))
        .isEqualTo(Double.valueOf(Double.isFinite(number) ? number + 0.0 : Double.NaN));
  }

  @Test
  void namesTheLineOfDamage() {
    assertThatThrownBy(() -> Json.readObject("{\n\"a\": [1,", "fit.json"))
        .hasMessageContaining("fit.json, line 2");
  }
}
