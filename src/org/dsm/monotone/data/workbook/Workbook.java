package org.dsm.monotone.data.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Selector;
import org.dsm.monotone.data.table.Separator;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads one sheet of an Office Open XML workbook (.xlsx): stored numbers in full precision whatever
 * their format, and the last results of formulas.
 */
public final class Workbook {
  /** A string and its place in the list. */
  private static final int BYTES_PER_STRING = 64;

  private record Sheet(String name, String part, boolean hidden) {}

  private final DataFile file;
  private final ZipFile archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private List<Row.CellType> styles = List.of();
  private boolean from1904;
  private boolean uncalculated;
  private long held;

  private Workbook(DataFile file, ZipFile archive) {
    this.file = file;
    this.archive = archive;
  }

  public static <T> T read(DataFile file, Options options, Row.Use<T> use)
      throws IOException, DataException {
    try (ZipFile archive = new ZipFile(file.path().toFile())) {
      Workbook workbook = new Workbook(file, archive);
      workbook.readContents();
      return workbook.read(workbook.choose(options.sheet()), options, use);
    } catch (ZipException | IllegalArgumentException e) {
      // The second is for a name in the archive that is no UTF-8.
      throw WorkbookPart.damaged(file);
    }
  }

  private void readContents() throws IOException, DataException {
    String main = mainPart();
    Map<String, String> worksheets = new HashMap<>();
    try (WorkbookPart links = new WorkbookPart(file, archive, Relationship.listOf(main))) {
      while (links.find("Relationship", "Relationships")) {
        Relationship link = Relationship.at(links, main);
        if (link.type().equals("worksheet")) {
          worksheets.put(hold(link.id()), hold(link.part()));
        } else if (link.type().equals("sharedStrings") && strings.isEmpty()) {
          readStrings(link.part());
        } else if (link.type().equals("styles") && styles.isEmpty()) {
          readStyles(link.part());
        }
      }
    }
    try (WorkbookPart book = new WorkbookPart(file, archive, main)) {
      for (String tag = book.nextWithin("workbook");
          tag != null;
          tag = book.nextWithin("workbook")) {
        from1904 |= tag.equals("workbookPr") && book.isSet("date1904");
        uncalculated |= tag.equals("calcPr") && book.isSet("fullCalcOnLoad");
        String part = tag.equals("sheet") ? worksheets.get(book.attribute("id")) : null;
        if (part != null) {
          boolean hidden = book.attribute("state").toLowerCase(Locale.ROOT).contains("hidden");
          sheets.add(new Sheet(hold(book.attribute("name")), part, hidden));
        }
      }
    }
  }

  private String mainPart() throws IOException, DataException {
    if (WorkbookPart.entry(archive, Relationship.listOf("")) != null) {
      try (WorkbookPart links = new WorkbookPart(file, archive, Relationship.listOf(""))) {
        while (links.find("Relationship", "Relationships")) {
          Relationship link = Relationship.at(links, "");
          if (link.type().equals("officeDocument") && !link.part().endsWith(".bin")) {
            return link.part();
          }
        }
      }
    }
    return "xl/workbook.xml";
  }

  private void readStyles(String name) throws IOException {
    try (WorkbookPart part = new WorkbookPart(file, archive, name)) {
      styles = WorkbookStyles.read(part);
    } catch (DataException e) {
      // The numbers are whole without their styles.
      styles = List.of(Row.CellType.NUMBER);
    }
  }

  private void readStrings(String name) throws IOException, DataException {
    try (WorkbookPart part = new WorkbookPart(file, archive, name)) {
      while (part.find("si", "sst")) {
        strings.add(hold(part.content()));
      }
    }
  }

  /** Counts a text that stays in memory, and checks the memory after each megabyte. */
  private String hold(String text) throws DataException {
    long before = held;
    held += BYTES_PER_STRING + 2L * text.length();
    if (held / Limits.MEGABYTE > before / Limits.MEGABYTE) {
      file.checkRoom(held);
    }
    return text;
  }

  private Sheet choose(@Nullable Selector selector) throws IOException, DataException {
    List<String> names = sheets.stream().map(Sheet::name).toList();
    if (selector != null) {
      String name = selector.name();
      List<Integer> found =
          name == null ? List.of(selector.number() - 1) : Selector.matches(name, names);
      if (found.size() == 1 && found.get(0) < sheets.size()) {
        return sheets.get(found.get(0));
      }
      throw ask(
          "there is no sheet "
              + (name == null ? String.valueOf(selector.number()) : Words.quote(name))
              + ". Its sheets are "
              + Words.list(names)
              + ".",
          names);
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (!sheet.hidden() && filled.size() < Table.MOST_SERIES && hasNumbers(sheet)) {
        filled.add(sheet);
      }
    }
    if (filled.size() == 1) {
      return filled.get(0);
    }
    if (filled.isEmpty()) {
      throw file.error("none of its visible sheets has numbers in it.");
    }
    List<String> choices = filled.stream().map(Sheet::name).toList();
    throw ask(
        "several sheets have numbers: "
            + Words.list(choices)
            + ". Add, for example, "
            + Remedy.of("sheet", choices.get(0))
            + ".",
        choices);
  }

  private DataException ask(String cause, List<String> names) {
    return file.error(
        cause,
        names.stream()
            .limit(Table.MOST_SERIES)
            .map(name -> Remedy.of("sheet", name))
            .toArray(Remedy[]::new));
  }

  private SheetRows.Book book() {
    return new SheetRows.Book(strings, styles, from1904, uncalculated);
  }

  private boolean hasNumbers(Sheet sheet) throws IOException, DataException {
    try (WorkbookPart part = new WorkbookPart(file, archive, sheet.part())) {
      Row.Supply rows = new SheetRows(file.sheet(sheet.name()), part, book(), 1);
      Row row = rows.next();
      while (row != null && row.valueCells().isEmpty()) {
        row = rows.next();
      }
      return row != null;
    }
  }

  private <T> T read(Sheet sheet, Options options, Row.Use<T> use)
      throws IOException, DataException {
    DataFile place = file.sheet(sheet.name());
    try (WorkbookPart part = new WorkbookPart(file, archive, sheet.part())) {
      Row.Supply rows = new SheetRows(place, part, book(), options.firstLine());
      return use.of(place, rows, Separator.NONE, "sheet " + Words.quote(sheet.name()));
    }
  }
}
