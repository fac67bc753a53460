package org.dsm.monotone.data.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;

/** The option {@code range}, which keeps some rows of data. */
public final class RowRange {
  private static final String OPTION = "range";

  /** As MATLAB, Python and people write a range. */
  private static final Pattern SPELLED =
      Pattern.compile(
          "\\W*(\\d{1,9})(?:\\.0)?\\s*(?::|-|–|\\.\\.|,|to)\\s*(\\d{1,9})(?:\\.0)?\\W*");

  private RowRange() {}

  /** Returns the rows that a request asks for; of series that lie in rows, those values. */
  public static Table of(Table table, Request request, boolean isSeries) throws DataException {
    Object value = request.options().get(OPTION);
    if (value == null) {
      return table;
    }
    DataFile file = table.file();
    if (!(value instanceof List<?> ends
        && ends.size() == 2
        && ends.get(0) instanceof Double first
        && ends.get(1) instanceof Double last
        && first >= 1
        && first <= last
        && first == Math.rint(first)
        && last == Math.rint(last))) {
      throw file.error(
          "range must be the first and the last row of data, counted from 1, as in [26, 125] or [26, inf].",
          meant(request, OPTION).stream().toArray(Remedy[]::new));
    }
    Table whole = isSeries ? table.upright(0) : table;
    if (first > whole.rows() || (last > whole.rows() && !last.isInfinite())) {
      throw file.error(
          "range reaches past its " + Words.count(whole.rows(), "row") + " of data.",
          new Remedy(OPTION, "[" + (first > whole.rows() ? 1 : first.intValue()) + ", inf]"));
    }
    return whole.range(first.intValue(), Math.min(whole.rows(), last.intValue()));
  }

  /** Returns the range that an option spells in some other way, to be put in its place. */
  public static Optional<Remedy> meant(Request request, String option) {
    Matcher ends = SPELLED.matcher(String.valueOf(request.options().get(option)));
    return ends.matches()
        ? Optional.of(new Remedy(OPTION, "[" + ends.group(1) + ", " + ends.group(2) + "]", option))
            .filter(
                range ->
                    Integer.parseInt(ends.group(1)) >= 1
                        && Integer.parseInt(ends.group(1)) <= Integer.parseInt(ends.group(2)))
        : Optional.empty();
  }
}
