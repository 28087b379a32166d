package org.unseen.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Fits of published surveys, which are not in the repository. */
final class RealSurveys {
  private static final String NORMAL = "=normal(0,2) --prior detection=normal(0,2)";
  private static final String COMMUNITY = " --prior sd=half-normal(2) --prior occupancy" + NORMAL;
  private static final String HUBBARD_BROOK =
      "--occupancy ~scale(elevation)+I(scale(elevation)^2) --detection ~scale(day)+scale(tod)"
          + COMMUNITY;

  static final Fit MALLARDS =
      new Fit(
          "Mallards",
          "nmixture",
          "mallard.csv",
          "--abundance ~length+elev+forest --detection ~ivel+date+I(date^2) --prior abundance"
              + NORMAL);
  static final Fit GREAT_TITS =
      new Fit(
          "Great tits",
          "nmixture",
          "great-tit.csv",
          "--abundance ~scale(elev)+I(scale(elev)^2)+scale(forest)+offset(log(length))"
              + " --detection ~scale(date)+scale(dur) --prior abundance"
              + NORMAL);
  static final Fit CROSSBILLS =
      new Fit(
          "Crossbills",
          "occupancy",
          "crossbill.csv",
          "--occupancy ~scale(ele)+I(scale(ele)^2)+scale(forest) --detection ~scale(date)"
              + " --prior occupancy"
              + NORMAL);
  static final Fit CROSSBILL_SITES =
      new Fit(
          "Crossbill years",
          "occupancy",
          "crossbill-years.csv",
          "--column season=year --occupancy ~elev+forest+season+(1|site) --detection ~day"
              + COMMUNITY);
  static final Fit BUTTERFLIES =
      new Fit(
          "Butterflies",
          "richness",
          "butterflies.txt",
          "--visits 18 --max-species 128 --prior shapes=gamma(2,1)");
  static final Fit BIRDS =
      new Fit(
          "Breeding birds",
          "richness",
          "breeding-birds.txt",
          "--visits 11 --max-species 275 --prior shapes=gamma(2,1)");
  static final Fit HARES = new Fit("Hares", "capture", "hare.csv", "--max-animals 300");
  static final Fit CORRELATED_BUTTERFLIES =
      new Fit(
          "Butterflies, correlated",
          "richness",
          "butterflies.txt",
          "--visits 18 --max-species 60 --link logit --correlated" + COMMUNITY);
  static final Fit WARBLERS =
      new Fit("Hubbard Brook", "occupancy", "hubbard-brook.csv", HUBBARD_BROOK);
  static final Fit PROBIT_WARBLERS =
      new Fit(
          "Hubbard Brook, probit",
          "occupancy",
          "hubbard-brook.csv",
          HUBBARD_BROOK + " --link probit");

  /** One model of one survey. No option holds a space. */
  record Fit(String name, String model, String file, String options) {
    /** The words of a command that takes this model, followed by more options. */
    List<String> words(String command, String more) {
      List<String> words =
          new ArrayList<>(List.of(command, model, RealSurveys.file(file).toString()));
      words.addAll(List.of((options + " " + more).strip().split(" +", -1)));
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
