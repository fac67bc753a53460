package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipOutputStream;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final Grid GRID = Folder.grid(0, 1, 3);
  private static final String SHEET =
      """
      <row r='1'><c r='A1' t='s'><v>2</v></c></row>
      <row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c></row>
      <row r='4'><c r='B4'><v>0</v></c><c r='C4' s='3'><v>1.234</v></c></row>
      <row r='5'><c r='B5'><v>0.5</v></c><c r='C5'><f>1+2</f><v>3</v></c><c r='D5' s='1'/></row>
      <row r='6'><c r='B6'><v>1</v></c><c r='C6' t='inlineStr'><is><t> 2,5</t></is></c></row>
      """;

  @TempDir Path directory;

  private double[] read(Request request, String... sheets) throws Exception {
    return new Folder(directory).with(Workbooks.of(sheets)).values(request, GRID);
  }

  @Test
  void readsStoredNumbersResultsAndNumbersAsText() throws Exception {
    assertArrayEquals(new double[] {1.234, 3, 2.5}, read(DATA.with("column", "f"), "", SHEET));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x|f\n0|7\n0.5|8||door opened\n1|9",
        "x|f\n0|7|ok\n0.5|8|ok\n1|9|ok",
        "x|f\n0|7||gain|2.5\n0.5|8\n1|9",
        "x|f||gain|2.5\n0|7\n0.5|8|4\n1|9",
        "x|f\n0|7\n0.5|8\n1|9\n|||mean|8",
        "|x|f\n|0|7\ncheck|0.5|8\n|1|9"
      })
  void passesOverWhatStandsBesideTheTable(String cells) throws Exception {
    assertArrayEquals(new double[] {7, 8, 9}, read(DATA, Workbooks.sheet(cells)));
    assertArrayEquals(
        new double[] {7, 8, 9}, read(DATA.with("column", "f"), Workbooks.sheet(cells)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#SPILL!", "#CALC!", "#Unheard"})
  void errorInTheFirstCellIsNoComment(String error) {
    String sheet = Workbooks.sheet("x|f\n0|7\n<c t='e'><v>" + error + "</v></c>|8\n1|9");
    refused("row 3: column \"x\" holds \"" + error, () -> read(DATA, sheet));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../Book/my%20sheet.xml", "/book/My Sheet.xml", ".\\my sheet.xml"})
  void findsItsPartsThroughTheirRelationships(String target) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String link = "<Relationships><Relationship Id='a' Type='x/%s' Target='%s'/></Relationships>";
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      Workbooks.put(zip, "_rels/.rels", link.formatted("officeDocument", "book/main.xml"));
      Workbooks.put(zip, "book/_rels/main.xml.rels", link.formatted("worksheet", target));
      Workbooks.put(zip, "book/main.xml", "<sheets><sheet name='S' id='a'/></sheets>");
      Workbooks.put(
          zip, "book/my sheet.xml", "<sheetData>" + Workbooks.column(7, 8, 9) + "</sheetData>");
    }
    assertArrayEquals(
        new double[] {7, 8, 9}, new Folder(directory).with(bytes.toByteArray()).values(GRID));
  }

  @Test
  void zeroIsNoResultWhereTheWriterCalculatedNothing() throws Exception {
    String sheet = Workbooks.sheet("x|f\n0|7\n0.5|<c><f>1+2</f><v>0</v></c>\n1|0");
    assertArrayEquals(new double[] {7, 0, 0}, read(DATA, sheet));
    String uncalculated = "<calcPr fullCalcOnLoad='1'/>";
    Folder folder = new Folder(directory).with(Workbooks.with(uncalculated, sheet));
    refused("row 3: column \"f\" holds a formula", () -> folder.values(GRID));
    folder.with(Workbooks.with(uncalculated, sheet.replace("</f><v>0", "</f><v>3")));
    assertArrayEquals(new double[] {7, 3, 0}, folder.values(GRID));
    folder.with(
        Workbooks.with(
            uncalculated,
            Workbooks.sheet("g|f\n<c><f t='array' ref='A2:B4'>A</f><v>0</v></c>|0\n0|0\n0|0")));
    refused("never calculated", () -> folder.values(GRID));
  }

  @Test
  void datesAreTheSameInTheCalendarOf1904() throws Exception {
    Folder folder =
        new Folder(directory)
            .with(
                Workbooks.with(
                    "<workbookPr date1904='true'/>",
                    Workbooks.sheet("t|y\n43830@1|1\n43831.5@1|2")));
    assertArrayEquals(new double[] {45_292, 45_293.5}, folder.files().nodes(DATA, "t").value());
    assertTrue(
        folder
            .files()
            .nodes(DATA.with("unit", "days"), "t")
            .description()
            .contains("since 2024-01-01"));
  }

  @Test
  void unescapesHeadings() throws Exception {
    String sheet = Workbooks.sheet("x|Temp_x000D_ (K)|a_x005F_x000D_\n0|7|1\n0.5|8|2\n1|9|3");
    assertArrayEquals(new double[] {7, 8, 9}, read(DATA.with("column", "Temp (K)"), sheet));
    assertArrayEquals(new double[] {1, 2, 3}, read(DATA.with("column", "a_x000D_"), sheet));
  }

  @Test
  void manyFormulasPassTheEntityLimitsOfNewerJavas() throws Exception {
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      String sheet = "<row><c><f>IF(A1&lt;2,&quot;a&quot;,1)</f><v>1</v></c></row>".repeat(50_000);
      assertEquals(
          50_000, new Folder(directory).with(Workbooks.of(sheet)).files().table(DATA).rows());
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void asksWhichSheet() throws Exception {
    String other = Workbooks.column(7, 8, 9);
    assertEquals(
        List.of(Remedy.of("sheet", "S1"), Remedy.of("sheet", "S2")),
        refused("several sheets", () -> read(DATA, SHEET, other)).remedies());
    assertArrayEquals(new double[] {7, 8, 9}, read(DATA.with("sheet", "s2"), SHEET, other));
    assertArrayEquals(new double[] {7, 8, 9}, read(DATA.with("sheet", 2.0), SHEET, other));
    refused("no sheet 3. Its sheets are S1, S2", () -> read(DATA.with("sheet", 3.0), SHEET, other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                    | sheet "S1", row 5: column "f" is empty
      <c r='C5'><f>1+2</f></c>              | row 5: column "f" holds a formula whose result is not stored
      <c r='C5' t='e'><v>#DIV/0!</v></c>    | row 5: column "f" holds "#DIV/0!"
      <c r='C5' t='b'><v>1</v></c>          | row 5: column "f" holds "TRUE"
      <c r='C5' t='s'><v>77</v></c>         | damaged
      <c r='ZZZZZZZZ5'><v>1</v></c>         | damaged
      <c r='C5'><v>&secret;</v></c>         | damaged
      """)
  void refusesABrokenCell(String cell, String message) {
    refused(message, () -> read(DATA, SHEET.replace("<c r='C5'><f>1+2</f><v>3</v></c>", cell)));
  }
}
