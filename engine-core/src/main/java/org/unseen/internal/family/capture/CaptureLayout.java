package org.unseen.internal.family.capture;

import java.util.ArrayList;
import java.util.List;
import org.unseen.CaptureModel;
import org.unseen.internal.estimate.CaptureRate;

/**
 * The parameters that govern capture in one model. A row of results holds N, then inclusion if the
 * method is Bayesian, and then these.
 */
record CaptureLayout(CaptureModel model, int occasions) {
  static final String MEAN = "detection_Intercept";
  static final String SD = "sd_detection_Intercept";

  // Positions in a row.
  static final int TOTAL = 0;
  static final int INCLUSION = 1;
  static final int FIRST_IN_DRAW = 2;
  static final int FIRST_IN_OPTIMUM = 1;

  List<String> names() {
    return switch (model) {
      case M0 -> List.of("p");
      case MB -> List.of("p", "c");
      case MH -> List.of(MEAN, SD);
      case MT -> {
        List<String> names = new ArrayList<>();
        for (int occasion = 1; occasion <= occasions; occasion++) {
          names.add("p[" + occasion + "]");
        }
        yield names;
      }
    };
  }

  /** The groups whose prior a parameter takes, the narrowest first. */
  String[] groups(String name) {
    if (name.equals(SD)) {
      return new String[] {"sd"};
    }
    return model == CaptureModel.MT ? new String[] {"p", "detection"} : new String[] {"detection"};
  }

  String title() {
    return "Closed-population capture model "
        + switch (model) {
          case M0 -> "M0 (constant capture)";
          case MT -> "Mt (capture varies by occasion)";
          case MB -> "Mb (capture changes after the first)";
          case MH -> "Mh (capture varies among animals)";
        };
  }

  /** Which probability governs one chance of capture, where animals are alike. */
  int rateAt(int occasion, boolean marked) {
    if (model == CaptureModel.MT) {
      return occasion;
    }
    return model == CaptureModel.MB && marked ? 1 : 0;
  }

  /** The data on each probability, where animals are alike. */
  List<CaptureRate> rates(CaptureData data) {
    int size = names().size();
    double[] captures = new double[size];
    double[] chances = new double[size];
    int[] perUnseen = new int[size];
    int marked = 0;
    for (int occasion = 0; occasion < occasions; occasion++) {
      int fresh = data.firstCaughtOn(occasion);
      perUnseen[rateAt(occasion, false)]++;
      captures[rateAt(occasion, false)] += fresh;
      chances[rateAt(occasion, false)] += data.seen() - marked;
      captures[rateAt(occasion, true)] += data.caughtOn(occasion) - fresh;
      chances[rateAt(occasion, true)] += marked;
      marked += fresh;
    }
    List<CaptureRate> rates = new ArrayList<>();
    for (int rate = 0; rate < size; rate++) {
      rates.add(new CaptureRate(captures[rate], chances[rate] - captures[rate], perUnseen[rate]));
    }
    return List.copyOf(rates);
  }
}
