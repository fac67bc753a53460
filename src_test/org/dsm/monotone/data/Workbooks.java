package org.dsm.monotone.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks for tests. */
final class Workbooks {
  private static final String TYPES =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  /**
   * Returns a workbook with the shared strings x, f and Title, and sheets named S1, S2, …. Style 1
   * is a date, 2 a clock and 3 a number.
   */
  static byte[] of(String... sheets) throws IOException {
    return with("", sheets);
  }

  /** Returns a workbook that has some elements behind its list of sheets. */
  static byte[] with(String settings, String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 1; i <= sheets.length; i++) {
        // The parts are numbered against the order of the tabs, as after moving them in Excel.
        String part = "worksheets/sheet" + (sheets.length + 1 - i) + ".xml";
        names.append("<sheet name='S" + i + "' sheetId='9' r:id='r" + i + "'/>");
        links.append(
            "<Relationship Id='r" + i + "' Type='" + TYPES + "/worksheet' Target='" + part + "'/>");
        put(
            zip,
            "xl/" + part,
            "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
      }
      put(
          zip,
          "xl/workbook.xml",
          "<workbook xmlns:r='"
              + TYPES
              + "'><sheets>"
              + names
              + "</sheets>"
              + settings
              + "</workbook>");
      put(
          zip,
          "xl/_rels/workbook.xml.rels",
          "<Relationships>"
              + links
              + "<Relationship Id='s' Type='"
              + TYPES
              + "/sharedStrings' Target='/xl/strings.xml'/><Relationship Id='t' Type='"
              + TYPES
              + "/styles' Target='styles.xml'/></Relationships>");
      put(
          zip,
          "xl/styles.xml",
          """
          <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d/m/yy\\ h:mm'/>
          <numFmt numFmtId='165' formatCode='[Red]0.0 &quot;days&quot;'/></numFmts>
          <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
          <cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='21'/><xf numFmtId='165'/></cellXfs>
          </styleSheet>""");
      put(
          zip,
          "xl/strings.xml",
          "<sst><si><t>x</t></si><si><r><t>f</t></r><rPh><t>eff</t></rPh></si><si><t>Title</t></si></sst>");
    }
    return bytes.toByteArray();
  }

  /** Returns the rows of a sheet with one column of numbers. */
  static String column(double... values) {
    return DoubleStream.of(values)
        .mapToObj(v -> "<row><c><v>" + v + "</v></c></row>")
        .collect(Collectors.joining());
  }

  /**
   * Returns the rows of a sheet from lines of cells between bars. A number may have its style
   * behind an @; a cell that starts with &lt; is taken as it is.
   */
  static String sheet(String text) {
    return text.lines()
        .map(
            line ->
                Stream.of(line.split("\\|", -1)).map(Workbooks::cell).collect(Collectors.joining()))
        .collect(Collectors.joining("</row><row>", "<row>", "</row>"));
  }

  private static String cell(String text) {
    String[] parts = (text + "@0").split("@", -1);
    if (text.startsWith("<")) {
      return text;
    }
    return parts[0].matches("[-.\\d]*")
        ? "<c s='" + parts[1] + "'><v>" + parts[0] + "</v></c>"
        : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static void put(ZipOutputStream zip, String name, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(xml.getBytes(StandardCharsets.UTF_8));
  }
}
