package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/** What a header suggests about its column. Each kind lists its likeliest words first. */
enum Heading {
  SITE("site sites"),
  /** Sites in some files, and groups of sites in others. */
  PLACE(
      "station plot point transect quadrat quad locality location loc cell gridcell grid unit"
          + " samplingunit sampleunit pond lake wetland stream reach patch island stand square"
          + " tetrad field territory pool burrow stop route camera cam camerastation deployment placename trap sample"),
  SPECIES(
      "species taxon taxa sp spp spec scientific common latin binomial otu asv morphospecies"
          + " alpha"),
  VISIT(
      "visit occasion survey replicate rep repeat round occ pass check night checklist"
          + " samplingevent event date surveydate visitdate observationdate eventdate day week"),
  /** Stems that number visits, and would hardly number anything else. */
  OCCASION("y o occ occasion visit survey rep replicate round check night day week det detection"),
  COUNT(
      "count counts observationcount individualcount howmany abundance abund n individuals"
          + " number num detected detection detections det presence present pres pa"
          + " presenceabsence speciesobserved observed seen occurrence"),
  FREQUENCY("freq frequency n count counts number animals individuals"),
  SEASON(
      "year years yr season seasons surveyyear breedingseason primaryperiod jahr jaar année annee año ano anno saison"),
  SAMPLE("sample bottle subsample watersample filter"),
  EFFORT("effort duration dur trapnights trapdays cameradays cameranights daysactive activedays"),
  /** Effort in some files, and a date or a time of day in others. */
  TIME_SPENT("days nights hours minutes mins"),
  /** What is measured beside the counts, and is no species or count itself. */
  COVARIATE(
      "x y lat latitude lon long longitude easting northing coordx coordy elev ele elevation alt"
          + " altitude slope aspect area size length depth distance dist cover canopy forest"
          + " habitat treatment block region ph temp temperature wind rain cloud clouds sky noise"
          + " humidity moon date jdate julian jday doy yday day month year yr season time tod hour"
          + " start sunset sunrise effort duration dur days nights hours minutes observer observers obs"),
  /** Properties of an animal that are often written as 0 and 1. */
  TRAIT(
      "sex male female ismale isfemale m f adult juvenile juv young age breeding pregnant dead"
          + " alive marked tagged resident treatment treated control group infected"),
  IDENTIFIER("id name x animal individual ind tag ring band row index");

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final List<String> ENDINGS =
      List.of("identifier", "id", "name", "code", "number", "num", "no", "nr");

  private static final List<String> TIMES =
      List.of(
          ("monday tuesday wednesday thursday friday saturday sunday january february march april"
                  + " may june july august september october november december first second third"
                  + " fourth fifth early mid late am pm morning evening dawn dusk")
              .split(" ", -1));

  @SuppressWarnings("ImmutableEnumChecker") // List.of is unmodifiable.
  private final List<String> words;

  Heading(String words) {
    this.words = List.of(words.split(" ", -1));
  }

  boolean matches(String header) {
    return rank(header) >= 0;
  }

  /** Whether any word of a longer header matches, as stop does in RouteNumStopNum. */
  boolean isMentionedIn(String header) {
    return words(header).stream().anyMatch(this::matches);
  }

  /** Whether a header or its last word matches, as date does in JulianDate. */
  boolean ends(String header) {
    List<String> parts = words(header);
    return matches(header) || (!parts.isEmpty() && matches(parts.get(parts.size() - 1)));
  }

  /** A header cut at each separator, and before each capital that follows a small letter. */
  static List<String> words(String header) {
    return List.of(BETWEEN_WORDS.split(header, -1));
  }

  /** Whether a header is a date, a number, a weekday, a month, or a word such as morning. */
  static boolean isTime(String header) {
    String word = word(header);
    boolean time = Dates.mayBeDate(header) || Numerals.isNumber(header);
    for (String name : TIMES) {
      time |= word.equals(name) || (word.length() >= 3 && name.startsWith(word));
    }
    return time;
  }

  /** The columns with such a header, likeliest first. */
  List<Integer> columns(Table table) {
    List<Integer> columns = new ArrayList<>();
    int[] ranks = new int[table.columns()];
    for (int column = 0; column < ranks.length; column++) {
      ranks[column] = rank(table.header().get(column));
      if (ranks[column] >= 0) {
        columns.add(column);
      }
    }
    if (columns.size() > 1) {
      columns.sort(Comparator.comparingInt(column -> ranks[column]));
    }
    return columns;
  }

  /** A header's place among the words, likeliest first; -1 if it is none of them. */
  int rank(String header) {
    String word = word(header);
    int rank = words.indexOf(word);
    for (int i = 0; rank < 0 && i < ENDINGS.size(); i++) {
      if (word.endsWith(ENDINGS.get(i))) {
        rank = words.indexOf(word.substring(0, word.length() - ENDINGS.get(i).length()));
      }
    }
    return rank;
  }

  /** A header's letters and digits in lower case, without any unit in brackets. */
  static String word(String header) {
    StringBuilder word = new StringBuilder(header.length());
    for (int i = 0; i < header.length() && "([".indexOf(header.charAt(i)) < 0; i++) {
      if (Character.isLetterOrDigit(header.charAt(i))) {
        word.append(Character.toLowerCase(header.charAt(i)));
      }
    }
    return word.toString();
  }
}
