package org.unseen.internal.fit;

import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.family.capture.CaptureFamily;
import org.unseen.internal.family.community.CommunityFamily;
import org.unseen.internal.family.dynamic.DynamicFamily;
import org.unseen.internal.family.huggins.HugginsFamily;
import org.unseen.internal.family.interaction.InteractionFamily;
import org.unseen.internal.family.nmixture.NmixtureFamily;
import org.unseen.internal.family.occupancy.OccupancyFamily;
import org.unseen.internal.family.richness.RichnessFamily;
import org.unseen.internal.family.survival.SurvivalFamily;
import org.unseen.internal.family.threelevel.ThreeLevelFamily;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.text.Words;

/** The register of model families, for fits and for studies. */
public final class Families {
  private Families() {}

  static Family choose(Dataset data, FitOptions options) {
    if (options.has(Part.INTERACTION) && !options.has(Option.INTERACTIONS)) {
      throw new InputException(
          "--interaction is a formula for interacting species. Add --interactions, or leave it out.");
    }
    for (Family family : serving(options.kind())) {
      if (family.accepts(data, options)) {
        if (data instanceof SurveyData survey && !family.takes(survey.seasons())) {
          throw new InputException(
              "{} has {}, which this model cannot use. Choose one species with --species, or fit each {} apart with --by.",
              data.source(),
              Words.count(survey.seasons().count(), survey.seasons().noun()),
              survey.seasons().noun());
        }
        return family;
      }
    }
    throw new InputException(
        "{}: no {} model takes these data ({}) with these options.",
        data.source(),
        options.kind().word(),
        data.summary());
  }

  /** Made on demand, so that a fit loads only the families of its own kind. */
  public static List<Family> serving(ModelKind kind) {
    return switch (kind) {
      case RICHNESS -> List.of(new RichnessFamily(), new CommunityFamily());
      case OCCUPANCY ->
          List.of(
              new DynamicFamily(),
              new ThreeLevelFamily(),
              new OccupancyFamily(),
              new InteractionFamily(),
              new CommunityFamily());
      case NMIXTURE -> List.of(new NmixtureFamily());
      case CAPTURE -> List.of(new HugginsFamily(), new CaptureFamily());
      case SURVIVAL -> List.of(new SurvivalFamily());
    };
  }
}
