package org.unseen.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Fits of surveys with default priors. The data are not in the repository. */
final class RealSurveys {
  static final Fit MALLARDS =
      new Fit(
          "Mallards, N-mixture",
          "nmixture",
          "mallard.csv",
          "--abundance ~length+elev+forest --detection ~ivel+date+I(date^2)");
  static final Fit GREAT_TITS =
      new Fit(
          "Great tits, N-mixture",
          "nmixture",
          "great-tit.csv",
          "--abundance ~scale(elev)+I(scale(elev)^2)+scale(forest)+offset(log(length))"
              + " --detection ~scale(date)+scale(dur)");
  static final Fit CROSSBILLS =
      new Fit(
          "Crossbills, occupancy",
          "occupancy",
          "crossbill.csv",
          "--occupancy ~scale(ele)+I(scale(ele)^2)+scale(forest) --detection ~scale(date)");
  static final Fit DYNAMIC_CROSSBILLS =
      new Fit(
          "Crossbills, dynamic occupancy",
          "occupancy",
          "crossbill-years.csv",
          "--column season=year --occupancy ~elev+forest --colonisation ~forest --extinction ~elev"
              + " --detection ~day");
  static final Fit GROUPED_CROSSBILLS =
      new Fit(
          "Crossbills, occupancy with site effects",
          "occupancy",
          "crossbill-years.csv",
          "--column season=year --occupancy ~elev+forest+season+(1|site) --detection ~day");
  static final Fit ROUTES =
      new Fit(
          "Routes, N-mixture with crossed effects",
          "nmixture",
          "routes.csv",
          "--abundance ~shrub+(1|route) --detection ~(1|observer)");
  static final Fit BIRDS =
      new Fit(
          "Breeding birds, beta richness",
          "richness",
          "breeding-birds.txt",
          "--visits 11 --max-species 275");
  static final Fit CORRELATED_BUTTERFLIES =
      new Fit(
          "Butterflies, community richness",
          "richness",
          "butterflies.txt",
          "--visits 18 --max-species 60 --link logit --correlated");
  static final Fit WARBLERS =
      new Fit(
          "Hubbard Brook, community",
          "occupancy",
          "hubbard-brook.csv",
          "--occupancy ~scale(elevation)+I(scale(elevation)^2) --detection ~scale(day)+scale(tod)");

  /** One model of one survey. No option holds a space. */
  record Fit(String name, String model, String file, String options) {
    Fit with(String more) {
      return new Fit(name, model, file, options + " " + more);
    }

    Path path() {
      return RealSurveys.file(file);
    }

    /** The words {@code MODEL DATA [options]}. */
    List<String> words() {
      List<String> words = new ArrayList<>(List.of(model, path().toString()));
      words.addAll(List.of(options.split(" ", -1)));
      return words;
    }
  }

  private RealSurveys() {}

  static Path file(String name) {
    String folder = System.getenv("UNSEEN_DATA");
    if (folder == null || !Files.exists(Path.of(folder, name))) {
      throw new IllegalStateException("Set UNSEEN_DATA to a folder that holds " + name + ".");
    }
    return Path.of(folder, name);
  }
}
