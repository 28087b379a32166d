package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Layouts;

class TableFilesTest {
  private static final String CLEAN = "site,y.1,y.2,elev\nM\u00fchle,1,NA,0.5\nRidge,0,2,1200\n";

  private static Table read(String name, String text) {
    return TableFiles.read(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private static void assertClean(Table table) {
    SurveyData survey = Layouts.survey(table);
    assertThat(survey.siteNames()).containsExactly("M\u00fchle", "Ridge");
    assertThat(survey.counts()).containsExactly(1, SurveyData.MISSING, 0, 2);
    assertThat(survey.frame(Axis.SITE).column("elev").values()).containsExactly(0.5, 1200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutItsMark(String charset) {
    assertClean(TableFiles.read("t.csv", CLEAN.getBytes(Charset.forName(charset))));
    assertClean(TableFiles.read("t.csv", ("\ufeff" + CLEAN).getBytes(Charset.forName(charset))));
  }

  @Test
  void saysWhenItTakesAFileForWindows1252() {
    Table table = TableFiles.read("t.csv", CLEAN.getBytes(Charset.forName("windows-1252")));
    assertClean(table);
    assertThat(table.notes()).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void refusesTwoEncodingsInOneFile() {
    ByteArrayOutputStream pasted = new ByteArrayOutputStream();
    pasted.writeBytes(CLEAN.getBytes(StandardCharsets.UTF_8));
    pasted.writeBytes("M\u00fchle,1,0,2\n".getBytes(Charset.forName("windows-1252")));
    assertThatThrownBy(() -> TableFiles.read("t.csv", pasted.toByteArray()))
        .hasMessageStartingWith("t.csv, row 4: a character here is not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site;y1;y2;elev\r\nM\u00fchle;1;;0,5\r\nRidge;0;2;1.200\r\n",
        "sep=;\rsite;y1;y2;elev\rM\u00fchle;1;-;0.5\rRidge;0;2;1200",
        "site\ty 1\ty 2\telev\nM\u00fchle\t1\t\t0,5\nRidge\t0\t2\t1200\n",
        "Birds of the valley\n  site  y1 y2 elev\n M\u00fchle  1  .  0.5 \n Ridge   0  2 1200\n",
        "\"y.1\" \"y.2\" \"elev\"\n\"M\u00fchle\" 1 NA 0.5\n\"Ridge\" 0 2 1200\n",
        "Counts, 2025\n\n"
            + ",,,,,\n"
            + ", Site ,,y_1,y_2,Elev\n"
            + ",Ridge,,0,2,1200\n"
            + ",,,,,\n"
            + ",Mu\u0308hle\u00a0,,1,N/A,0.5\n",
        "site,y.1,y.2,elev\nM\u00fchle,1,NA,0.5,\nRidge,0,2,1200,\n",
        "site,y.1,y.2,elev,\nM\u00fchle,1,NA,0.5\nsite,y.1,y.2,elev,\nRidge,0,2,1200\n",
        "site, y.1, y.2, elev, notes\n"
            + "M\u00fchle, 1, NA, 0.5, \"wet; \"\"very\"\",\n"
            + "muddy\"\n"
            + "Ridge, 0, 2, 1200, 5\" of snow\n"
      })
  void readsTextAsPeopleSaveIt(String text) {
    assertClean(read("t.csv", text));
  }

  @ParameterizedTest
  @ValueSource(strings = {",,,m", "units,count,count,m", "(name),(n),(n),[m a.s.l.]", "-,,,-"})
  void skipsARowOfUnitsAndSaysSo(String units) {
    Table table = read("t.csv", CLEAN.replaceFirst("\n", "\n" + units + "\n"));
    assertClean(table);
    assertThat(table.notes()).singleElement().asString().contains("Row 2", "units");
  }

  @Test
  void unitsAreNotTakenForTheHeader() {
    assertThat(read("t.csv", "plot,y1,y2\n(id),(n),(n)\nA,1,0\nB,2,2\n").header())
        .containsExactly("plot", "y1", "y2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source: spring survey,,,",
        "\nCounted at dawn,,,\nunchecked,,,",
        "Counted at dawn, in calm weather",
        "(2 rows)"
      })
  void skipsAFooterAndSaysSo(String footer) {
    Table table = read("t.csv", CLEAN + footer);
    assertClean(table);
    assertThat(table.notes()).singleElement().asString().contains("footer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site,y1,y2>A,1,0>B,2,2>Upper Long Marsh,,",
        "site,y1,y2>A,1,0>Marsh: east,,>B,2,2",
        "site,y1,y2>A,m,NA>B,1,0>C,2,2",
        "y1,y2,sex>NA,NA,m>1,0,f>2,2,m",
        "y1,y2>-,->1,0>2,2"
      })
  void keepsRowsThatMayBeData(String text) {
    Table table = read("t.csv", text.replace('>', '\n'));
    assertThat(table.rows()).isEqualTo(3);
    assertThat(table.notes()).isEmpty();
  }

  @Test
  void rowsKeepTheirNumbersInTheFile() {
    assertThatThrownBy(
            () ->
                Layouts.survey(
                    read(
                        "t.csv",
                        "Title\r\n\r\nsite,y1,y2,note\r\nA,1,0,\"a\r\nb\"\r\n\r\nB,1,-3,\r\n")))
        .hasMessageStartingWith("t.csv, row 7, column y2");
  }

  @Test
  void readsAWorkbookWithItsDatesAndLeadingZeros() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("notes").value(0, 0, "Counted at dawn");
      Worksheet sheet = workbook.newWorksheet("counts");
      sheet.value(0, 0, "Spring survey");
      List<String> header = List.of("site", "y.1", "y.2", "elev", "day", "ch");
      for (int column = 0; column < header.size(); column++) {
        sheet.value(2, column + 1, header.get(column));
      }
      sheet.value(3, 1, "M\u00fchle");
      sheet.value(3, 2, true);
      sheet.value(3, 4, 0.5);
      sheet.value(3, 5, LocalDate.of(2024, 2, 1));
      sheet.style(3, 5).format("dd/mm/yyyy").set();
      sheet.value(3, 6, 110);
      sheet.style(3, 6).format("0000").set();
      sheet.value(5, 1, "Ridge");
      sheet.value(5, 2, 0);
      sheet.value(5, 3, 2);
      sheet.value(5, 4, 1200);
    }
    Table table = TableFiles.read("t.xlsx", bytes.toByteArray());
    assertClean(table);
    assertThat(table.row(0)).endsWith("2024-02-01", "0110");
    assertThat(table.rowNumber(1)).isEqualTo(6);
    assertThat(table.notes()).anyMatch(note -> note.contains("only 'counts' was read"));
    assertThatThrownBy(() -> TableFiles.read("t.xlsx", Arrays.copyOf(bytes.toByteArray(), 300)))
        .hasMessageContaining("damaged");
  }

  @Test
  void readsAWorkbookThatHasNoStyles() throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType="
                    + "'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
            "xl/workbook.xml",
                "<workbook"
                    + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                    + " name='S' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>",
            "xl/s.xml",
                "<worksheet><sheetData><row r='1'><c r='A1'"
                    + " t='inlineStr'><is><t>y</t></is></c></row><row r='2'><c"
                    + " r='A2'><v>3</v></c></row></sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    assertThat(Layouts.survey(TableFiles.read("t.xlsx", bytes.toByteArray())).counts())
        .containsExactly(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/* two\r\nlines; */ 011 2;\r\n/* tag 7 */100 1 ;",
        "011 1 1; 100 0 1;",
        "011 1 0 25; 100 0 1 31; 011 0 1 -2;",
        "011 2 0.5; 100 1 1.5;"
      })
  void readsMarksFormat(String text) {
    assertThat(Layouts.histories(read("t.INP", text)).fingerprint())
        .isEqualTo(Layouts.histories(read("t.csv", "ch,freq\n011,2\n100,1")).fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t.inp | 011 1;>101 1 | row 2: the record does not end with a semicolon
          t.inp | 011 1;>101 1>110 1; | row 2: this record has 4 fields
          t.inp | 011 1;>/* oops | row 2: a comment opens here
          t.inp | 011; | has no frequency
          t.csv | a,b,c>1,0,1>1,0>0,1,1 | row 3 has 2 cells, but the header has 3
          t.csv | a,b,c>1,0,1>1,0,1,1>0,1,1 | row 3 has 4 cells
          t.csv | a,b>1,0>"1,0>0,1 | row 3: a quote
          t.csv | >> | is empty
          """)
  void refusesBrokenFiles(String name, String text, String message) {
    assertThatThrownBy(() -> Layouts.histories(read(name, text.replace('>', '\n'))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatIsNotAFile(@TempDir Path folder) {
    assertThatThrownBy(() -> TableFiles.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TableFiles.read(folder.resolve("absent.csv")))
        .hasMessageContaining("no such file");
  }
}
