package org.unseen.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.unseen.InputException;
import org.unseen.internal.sampler.Schedule;

class DrawBudgetTest {
  private static final long HEAP = 1L << 30;

  @Test
  void theThinningThatItOffersFits() {
    Schedule huge = new Schedule(4, 1000, 1_000_000_000, 3, false);
    String message = catchThrowable(() -> DrawBudget.check(huge, 60, 2, HEAP)).getMessage();
    Matcher offer = Pattern.compile("--thin (\\d+) --draws (\\d+)").matcher(message);
    assertThat(offer.find()).as(message).isTrue();
    int thin = Integer.parseInt(offer.group(1));
    int draws = Integer.parseInt(offer.group(2));
    assertThat((double) thin * draws).isCloseTo(3e9, withinPercentage(0.1));
    DrawBudget.check(new Schedule(4, 1000, draws, thin, false), 60, 2, HEAP);
    assertThatThrownBy(
            () -> DrawBudget.check(new Schedule(4, 1000, 2 * draws, 1, false), 60, 2, HEAP))
        .isInstanceOf(InputException.class);
  }
}
