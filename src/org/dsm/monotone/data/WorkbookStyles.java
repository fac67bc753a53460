package org.dsm.monotone.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dsm.monotone.data.Row.CellType;

/** Tells a workbook's dates and times from its other numbers, which only their format shows. */
final class WorkbookStyles {
  /** Far more than spreadsheets allow. */
  private static final int MOST = 1 << 17;

  /** Quoted or escaped text, colours, locales and conditions; but not the elapsed [h]. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]\\[]*+]|general");

  private WorkbookStyles() {}

  /** Returns what a number is under each style, by the style's position. */
  static List<CellType> read(WorkbookPart part) throws DataException {
    Map<String, CellType> custom = new HashMap<>();
    List<CellType> styles = new ArrayList<>();
    String element = part.nextWithin("styleSheet");
    while (element != null && !element.equals("cellXfs") && custom.size() < MOST) {
      if (element.equals("numFmt")) {
        custom.put(Words.excerpt(part.attribute("numFmtId")), ofCode(part.attribute("formatCode")));
      }
      element = part.nextWithin("styleSheet");
    }
    while (element != null && styles.size() < MOST && part.find("xf", "cellXfs")) {
      String id = part.attribute("numFmtId");
      styles.add(custom.getOrDefault(id, builtIn(id)));
    }
    return styles;
  }

  /** The numbers of ECMA-376, part 1, 18.8.30. */
  private static CellType builtIn(String id) {
    return switch (id) {
      case "14", "15", "16", "17", "22", "27", "28", "29", "30", "31", "36", "57", "58" ->
          CellType.DATE;
      case "18", "19", "20", "21", "32", "33", "45", "46", "47" -> CellType.CLOCK;
      default -> CellType.NUMBER;
    };
  }

  private static CellType ofCode(String code) {
    String letters = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (letters.contains("y") || letters.contains("d")) {
      return CellType.DATE;
    }
    return letters.contains("h") || letters.contains("s") ? CellType.CLOCK : CellType.NUMBER;
  }
}
