package org.unseen.cli.io;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** What the sheets of an .xlsx archive share: their list, their texts and their number formats. */
final class WorkbookParts {
  /** A sheet, and the part of the archive that holds its cells. */
  record Tab(String name, String part, boolean visible) {}

  private record Link(String type, String part) {}

  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  WorkbookParts(ZipFile zip) throws IOException, XMLStreamException {
    this.zip = zip;
    zip.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
    String book = "xl/workbook.xml";
    for (Link link : links("").values()) {
      book = link.type().endsWith("/officeDocument") ? link.part() : book;
    }
    Map<String, Link> links = links(book);
    readBook(book, links);
    for (Link link : links.values()) {
      if (link.type().endsWith("/sharedStrings") && has(link.part())) {
        readTexts(link.part());
      } else if (link.type().endsWith("/styles") && has(link.part())) {
        readFormats(link.part());
      }
    }
  }

  List<Tab> tabs() {
    return tabs;
  }

  String text(int index) {
    return texts.get(index);
  }

  CellFormat format(int style) {
    return style < formats.size() ? formats.get(style) : CellFormat.PLAIN;
  }

  /** Whether day 0 is the first of 1904, as old Macs had it. */
  boolean from1904() {
    return from1904;
  }

  /** Whether the program that wrote the formulas left them for a spreadsheet to work out. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  XmlPart open(String part) throws IOException, XMLStreamException {
    ZipEntry entry = entries.get(key(part));
    if (entry == null) {
      throw new ZipException("No " + part);
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  private boolean has(String part) {
    return entries.containsKey(key(part));
  }

  private static String key(String part) {
    return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  /** The parts to which a part refers, by their identifiers. */
  private Map<String, Link> links(String part) throws IOException, XMLStreamException {
    int name = part.lastIndexOf('/') + 1;
    String list = part.substring(0, name) + "_rels/" + part.substring(name) + ".rels";
    Map<String, Link> links = new HashMap<>();
    if (has(list)) {
      try (XmlPart xml = open(list)) {
        while (xml.nextElement()) {
          if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
            String target = xml.attribute("Target").replace('\\', '/').replace(" ", "%20");
            links.put(
                xml.attribute("Id"),
                new Link(
                    xml.attribute("Type"), URI.create("/" + key(part)).resolve(target).getPath()));
          }
        }
      }
    }
    return links;
  }

  private void readBook(String part, Map<String, Link> links)
      throws IOException, XMLStreamException {
    try (XmlPart xml = open(part)) {
      while (xml.nextElement()) {
        if (xml.is("sheet")) {
          Link link = links.get(xml.attribute("id"));
          if (link != null && !link.type().endsWith("/chartsheet")) {
            boolean hidden = xml.attribute("state").endsWith("idden");
            tabs.add(new Tab(xml.attribute("name"), link.part(), !hidden));
          }
        } else if (xml.is("workbookPr")) {
          from1904 |= xml.flag("date1904");
        } else if (xml.is("calcPr")) {
          awaitsCalculation = xml.flag("fullCalcOnLoad");
        }
      }
    }
  }

  private void readTexts(String part) throws IOException, XMLStreamException {
    try (XmlPart xml = open(part)) {
      while (xml.nextElement()) {
        if (xml.is("si")) {
          texts.add(xml.richText());
        }
      }
    }
  }

  private void readFormats(String part) throws IOException, XMLStreamException {
    Map<String, CellFormat> custom = new HashMap<>();
    try (XmlPart xml = open(part)) {
      while (xml.nextElement()) {
        if (xml.is("numFmts")) {
          while (xml.nextWithin("numFmts")) {
            custom.put(xml.attribute("numFmtId"), CellFormat.of(xml.attribute("formatCode")));
          }
        } else if (xml.is("cellXfs")) {
          while (xml.nextWithin("cellXfs")) {
            if (xml.is("xf")) {
              formats.add(
                  custom.getOrDefault(
                      xml.attribute("numFmtId"), CellFormat.builtIn(xml.number("numFmtId", 0))));
            }
          }
        }
      }
    }
  }
}
