package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.data.Covariate;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SurveyGrid;

/** The names that formulas may use. One that two tables have is one covariate, if they agree. */
final class CovariateOffers {
  private final List<Offer> offers = new ArrayList<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  /** A name, the table that it is from, and what it means to formulas about sites and visits. */
  record Offer(
      String name, String source, Covariate forSites, Covariate forVisits, boolean listed) {}

  void add(Offer offer) {
    Integer at = byKey.putIfAbsent(Names.key(offer.name()), offers.size());
    Offer first = at == null ? offer : offers.get(at);
    if (at == null || first.source().equals(offer.source())) {
      offers.add(offer);
    } else if (first.forVisits() instanceof Covariate.Refused) {
      offers.set(at, offer);
    } else if (!(offer.forVisits() instanceof Covariate.Refused)) {
      String both = first.source() + " and " + offer.source();
      offers.set(
          at,
          new Offer(
              first.name(),
              both,
              new SharedCovariate(first.name(), both, first.forSites(), offer.forSites()),
              new SharedCovariate(first.name(), both, first.forVisits(), offer.forVisits()),
              first.listed()));
    }
  }

  boolean has(String name) {
    return byKey.containsKey(Names.key(name));
  }

  void addTo(SurveyGrid.Builder grid) {
    for (Offer offer : offers) {
      grid.add(offer.name(), offer.forSites(), offer.forVisits());
      if (!offer.listed()) {
        grid.unlist(offer.name());
      }
    }
  }
}
