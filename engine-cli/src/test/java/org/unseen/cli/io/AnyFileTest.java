package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;

/** Whatever a file holds, reading it gives data or a refusal of one line that names it. */
class AnyFileTest {
  private static final List<String> VALID =
      List.of(
          "site,y.1,y.2,x,w.1,w.2\n"
              + "A,1,0,2024-05-01,1.5,2\n"
              + "B,NA,3,2024-05-13,0,1\n"
              + "C,1,1,2024-06-01,2,2\n",
          "species;site;visit;y;x\na;A;1;1;0,5\nb;A;1;0;0,5\na;B;2;1;1,5\n",
          "A B\n\"a\" 1 2\n\"b\" 0 1\n",
          "c1,c2,c3\n1,0,1\n0,1,1\n",
          "ch,freq\n011,2\n100,1\n",
          "2\t2\n0\t1\n1\t-\n1\nx\n1\n2\n1\nw\n1\t2\n3\t4\n1,1;1\ntitle\nA\nB\n",
          "/* x */ 011 1 0;\n101 0 2;\n");
  private static final List<String> PIECES =
      List.of(
          "",
          "",
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "NA",
          "-",
          ".",
          "0",
          "1",
          "99999999999",
          "e",
          "/",
          "/*",
          "*/",
          "Total",
          "site",
          "visit",
          "y",
          "May",
          ":",
          "\u00a0",
          "\u0663");

  @Property(seed = "31", tries = 4000)
  void damagedFiles(@ForAll Random random) {
    StringBuilder text = new StringBuilder(VALID.get(random.nextInt(VALID.size())));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          at + random.nextInt(random.nextInt(8) == 0 ? 40 : 3),
          PIECES.get(random.nextInt(PIECES.size())));
    }
    readEveryWay(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  @Property(seed = "32", tries = 500)
  void arbitraryBytes(@ForAll byte[] bytes) {
    readEveryWay(bytes);
  }

  private static void readEveryWay(byte[] bytes) {
    resultOrRefusal(() -> Layouts.histories(TableFiles.read("t.inp", bytes)));
    resultOrRefusal(() -> Layouts.survey(TableFiles.read("t.pao", bytes)));
    resultOrRefusal(
        () -> {
          Table table = TableFiles.read("t.csv", bytes);
          resultOrRefusal(() -> Layouts.histories(table));
          resultOrRefusal(() -> Layouts.matrix(table, Orientation.SITES, null).describeCell(0, 0));
          resultOrRefusal(() -> readColumns(Layouts.newSites(table, Reading.PLAIN, List.of("w"))));
          readColumns(Layouts.survey(table));
        });
  }

  private static void readColumns(SurveyData survey) {
    assertThat(survey.describeCell(0, 0, 0)).startsWith("t.csv");
    for (Frame frame : List.of(survey.frame(Axis.SITE), survey.frame(Axis.VISIT))) {
      for (String name : frame.names()) {
        resultOrRefusal(() -> assertThat(frame.column(name).rows()).isEqualTo(frame.rows()));
      }
    }
  }

  private static void resultOrRefusal(Runnable reading) {
    try {
      reading.run();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).startsWith("t.").hasLineCount(1);
    }
  }
}
