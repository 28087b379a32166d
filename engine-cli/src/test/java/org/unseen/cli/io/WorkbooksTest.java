package org.unseen.cli.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Layouts;

/**
 * Workbooks in Strict Open XML, written by hand so as to hold cells that libraries do not write.
 */
class WorkbooksTest {
  private static final String MAIN = " xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";
  private static final String LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String HEADER = "<row><c t='str'><v>y</v></c><c t='str'><v>x</v></c></row>";

  private static byte[] workbook(String settings, String rows) throws IOException {
    String link = "<Relationship Id='%s' Type='" + LINKS + "/%s' Target='%s'/>";
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            ("<workbook%s xmlns:r='%s'>%s<sheets><sheet name='Counts' r:id='a'/>"
                    + "<sheet name='Effort #2' r:id='b'/></sheets></workbook>")
                .formatted(MAIN, LINKS, settings),
            "xl/_rels/workbook.xml.rels",
            "<Relationships>"
                + link.formatted("a", "worksheet", "sheets/a.xml")
                + link.formatted("b", "worksheet", "/xl/sheets/B.xml")
                + link.formatted("c", "sharedStrings", "texts.xml")
                + link.formatted("d", "styles", "../styles.xml")
                + "</Relationships>",
            "xl/texts.xml",
            "<sst><si><r><t>wet </t></r><r><t>_x0041_&amp;B</t></r><rPh><t>no</t></rPh></si></sst>",
            "styles.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0 \"days\"'/></numFmts>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                + "<xf numFmtId='14'/><xf numFmtId='20'/><xf numFmtId='46'/><xf numFmtId='164'/>"
                + "</cellXfs></styleSheet>",
            "xl/sheets/a.xml",
            "<worksheet" + MAIN + "><sheetData>" + HEADER + rows + "</sheetData></worksheet>",
            "xl/sheets/b.xml",
            "<worksheet><sheetData>"
                + HEADER
                + "<row><c><v>7</v></c></row></sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static Table withCell(String settings, String cell) throws IOException {
    return TableFiles.read("t.xlsx", workbook(settings, "<row><c><v>1</v></c>" + cell + "</row>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c t='s'><v>0</v></c> | wet A&B
          <c t='str'><f>T(A1)</f><v></v></c> | ``
          <c t='str'><f>T(A1)</f><v/></c> | ``
          <c t='e'><f>NA()</f><v>#N/A</v></c> | #N/A
          <c t='b'><v>0</v></c> | FALSE
          <c s='1'><v>45443</v></c> | 2024-05-31
          <c s='1'><v>45443.25</v></c> | 2024-05-31T06:00
          <c s='2'><v>0.27083333333</v></c> | 06:30
          <c s='3'><v>1.25</v></c> | 30:00
          <c s='4'><v>1.25</v></c> | 1.25
          <c t='d' s='1'><v>2024-05-31</v></c> | 2024-05-31
          <c t='d'><v>2024-05-31T00:00:00Z</v></c> | 2024-05-31
          <c t='d' s='1'><v>2024-05-31T05:59:59.999</v></c> | 2024-05-31T06:00
          <c t='d' s='2'><v>06:29:59.99999999999999825</v></c> | 06:30
          <c t='d' s='2'><v>1899-12-30T06:30:00</v></c> | 06:30
          <c t='d' s='3'><v>PT30H15M0.000S</v></c> | 30:15
          """)
  void readsACellAsItShows(String cell, String text) throws IOException {
    assertThat(withCell("", cell).cell(0, 1)).isEqualTo(text);
  }

  @Test
  void knowsTheCalendarOf1904() throws IOException {
    assertThat(withCell("<workbookPr date1904='1'/>", "<c s='1'><v>43981</v></c>").cell(0, 1))
        .isEqualTo("2024-05-31");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#REF!", "#DIV/0!", "#NAME?", "#BEZUG!", "#\u00a1VALOR!", "Err:502"})
  void anErrorIsRefusedWhereItIsUsed(String error) throws IOException {
    Table csv = TableFiles.read("t.csv", ("y,x\n1," + error).getBytes(StandardCharsets.UTF_8));
    for (Table table : new Table[] {withCell("", "<c t='e'><v>" + error + "</v></c>"), csv}) {
      Frame sites = Layouts.survey(table).frame(Axis.SITE);
      assertThatThrownBy(() -> sites.column("x"))
          .hasMessageContaining("row 2, column x: '" + error + "' is a spreadsheet's error");
    }
    byte[] named = ("site,y\nA,1\n" + error + ",0").getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> Layouts.survey(TableFiles.read("t.csv", named)))
        .hasMessageContaining("row 3, column site");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c><f>A1</f></c>", "<c><f>A1</f><v/></c>", "<c t='str'><f>A1</f></c>"})
  void aFormulaWithNoResultIsNeitherBlankNorALevel(String cell) throws IOException {
    Frame sites = Layouts.survey(withCell("", cell)).frame(Axis.SITE);
    assertThatThrownBy(() -> sites.column("x")).hasMessageContaining("without its result");
  }

  @Test
  void warnsOfZerosThatStandInForResults() throws IOException {
    String pending = "<calcPr fullCalcOnLoad='1'/>";
    assertThat(withCell(pending, "<c><f>A1</f><v>0</v></c>").warnings()).hasSize(1);
    assertThat(withCell(pending, "<c><f>A1</f><v>1</v></c>").warnings()).isEmpty();
    assertThat(withCell("", "<c><f>A1</f><v>0</v></c>").warnings()).isEmpty();
  }

  @Test
  void cellsThatAreOnlyFormattedAreNotPartOfTheTable() throws IOException {
    String rows =
        "<row><c><v>1</v></c><c r='XFD2' s='1'/></row>" + "<row><c r='XFD9'/></row>".repeat(50);
    Table table = TableFiles.read("t.xlsx", workbook("", rows));
    assertThat(table.rows()).isEqualTo(1);
    assertThat(table.header()).containsExactly("y", "x");
  }

  @Test
  void aPathMayNameASheet(@TempDir Path folder) throws IOException {
    Path book = Files.write(folder.resolve("a#b.xlsx"), workbook("", "<row><c><v>1</v></c></row>"));
    Path sheet = folder.resolve("a#b.xlsx#effort #2");
    assertThat(TableFiles.read(book).cell(0, 0)).isEqualTo("1");
    assertThat(TableFiles.read(sheet).cell(0, 0)).isEqualTo("7");
    assertThatThrownBy(() -> TableFiles.read(sheet, "Counts"))
        .hasMessageContaining("Leave one out");
    assertThatThrownBy(() -> TableFiles.read(folder.resolve("a#b.xlsx#Count")))
        .hasMessageContainingAll("has no sheet 'Count'", "Counts");
    assertThatThrownBy(() -> AtomicFiles.prepare(book, sheet))
        .hasMessageContaining("replace the data");
  }
}
