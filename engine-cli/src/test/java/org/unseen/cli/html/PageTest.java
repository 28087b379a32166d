package org.unseen.cli.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PageTest {
  private static Page everywhere(String text) {
    double[] x = {0, 1};
    Chart chart =
        new Chart(text, ChartAxis.linear(text), ChartAxis.categories(text, List.of(text, "b")))
            .dots(x, x, x, new Series(text, 1))
            .caption(text);
    return new Page(text, text)
        .lead(text)
        .section(text)
        .section(text)
        .section(text)
        .subsection(text)
        .paragraph(text)
        .note(text)
        .code(text)
        .warnings(List.of(text))
        .facts(Map.of(text, text))
        .foldedTable(text, List.of(text), List.of(List.of(text)))
        .figure(chart);
  }

  private static Document parse(Page page) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(page.html())));
  }

  @Property(seed = "1", tries = 50)
  void textNeverBecomesMarkup(
      @ForAll
          @Chars({'<', '>', '&', '"', '\'', '/', 'b', ';', 'λ'})
          @StringLength(min = 1, max = 12)
          String text)
      throws Exception {
    Document page = parse(everywhere(text));
    assertThat(page.getElementsByTagName("*").getLength())
        .isEqualTo(parse(everywhere("a")).getElementsByTagName("*").getLength());
    assertThat(page.getElementsByTagName("td").item(0).getTextContent()).isEqualTo(text);
  }

  @Property(seed = "2", tries = 200)
  void anyValuesGiveFiniteCoordinates(@ForAll @Size(max = 6) List<Double> values) {
    double[] x = values.stream().mapToDouble(v -> v).toArray();
    double[] gaps = Arrays.stream(x).map(v -> 1 / Math.sqrt(v)).toArray();
    Chart chart =
        new Chart("", ChartAxis.linear("x"), ChartAxis.log("y"))
            .line(x, gaps, Series.PLAIN)
            .band(x, gaps, x, Series.PLAIN)
            .intervals(x, x, gaps, Series.PLAIN)
            .points(gaps, x, Series.PLAIN);
    assertThat(new Page("", "").figure(chart).html()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aChartCanBeSavedAsAFileWithItsTitleAndLegend() throws Exception {
    Element link =
        (Element)
            parse(everywhere("a <b>")).getElementsByTagName("figcaption").item(0).getLastChild();
    assertThat(link.getAttribute("download")).isEqualTo("a-b.svg");
    byte[] file =
        Base64.getDecoder()
            .decode(link.getAttribute("href").replace("data:image/svg+xml;base64,", ""));
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(file))
            .getDocumentElement();
    assertThat(svg.getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2);
    NodeList texts = svg.getElementsByTagName("text");
    assertThat(List.of(texts.item(0), texts.item(texts.getLength() - 1)))
        .extracting(text -> text.getTextContent())
        .containsOnly("a <b>");
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(labels(ChartAxis.linear("").including(-0.1, 0.3)))
        .containsExactly("−0.1", "0", "0.1", "0.2", "0.3");
    assertThat(labels(ChartAxis.whole("").including(28, 30))).containsExactly("28", "29", "30");
    assertThat(labels(ChartAxis.log("").including(0.1, 1000)))
        .containsExactly("0.1", "1", "10", "100", "1000");
  }

  private static List<String> labels(ChartAxis axis) {
    return new AxisRange(axis).ticks(5).stream().map(AxisRange.Tick::label).toList();
  }

  @Test
  void wholeNumbersGetABinEach() {
    Bins bins = Bins.of(new double[] {3, 3, 3, 5});
    assertThat(bins.centres()).containsExactly(3, 4, 5);
    assertThat(bins.shares()).containsExactly(new double[] {0.75, 0, 0.25}, within(1e-12));
  }

  @Test
  @Tag("external")
  void aBrowserSeesTextAsText(@TempDir Path folder) throws Exception {
    Path page = Files.writeString(folder.resolve("page.html"), everywhere("<script>").html());
    assertThat(Browser.document(page, folder))
        .contains("<td>&lt;script&gt;</td>", "<circle")
        .doesNotContain("</script>");
  }
}
