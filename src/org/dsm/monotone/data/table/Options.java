package org.dsm.monotone.data.table;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Stamp;
import org.dsm.monotone.data.time.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The options that say how a file is to be read, checked.
 *
 * @param header the line that holds the column names, or 0 if there is none
 * @param dates the order of day, month and year
 * @param block the table of a file that holds several
 * @param lastLine where that table ends
 * @param severalColumns whether the caller needs more than one column, which settles {@code 1,5}
 */
public record Options(
    @Nullable Selector sheet,
    @Nullable Character decimal,
    @Nullable Separator separator,
    int skip,
    @Nullable Integer header,
    @Nullable Unit unit,
    Stamp.@Nullable Order dates,
    @Nullable ZoneId zone,
    @Nullable Channel channel,
    @Nullable Selector block,
    int lastLine,
    Missing missing,
    boolean severalColumns) {

  public static Options of(DataFile file, Request request, boolean severalColumns)
      throws DataException {
    Object decimal = request.options().get("decimal");
    if (decimal != null && !decimal.equals(".") && !decimal.equals(",")) {
      throw file.error("decimal must be \".\" or \",\".", DecimalMarks.remedies());
    }
    Object spelling = request.options().get("separator");
    Separator separator = spelling == null ? null : Separator.spelled(spelling.toString());
    if (spelling != null && separator == null) {
      throw file.error("separator must be \",\", \";\", \"|\", \"tab\", \"space\" or \"none\".");
    }
    Integer skip = lines(file, request, "skip");
    return new Options(
        Selector.of(file, request, "sheet"),
        decimal == null ? null : decimal.toString().charAt(0),
        separator,
        skip == null ? 0 : skip,
        lines(file, request, "header"),
        choice(file, request, "unit", Unit.values()),
        choice(file, request, "dates", Stamp.Order.values()),
        zone(file, request),
        channel(file, request),
        Selector.of(file, request, "block"),
        Integer.MAX_VALUE,
        Missing.of(file, request),
        severalColumns);
  }

  public Options withHeader(int line) {
    return new Options(
        sheet,
        decimal,
        separator,
        skip,
        line,
        unit,
        dates,
        zone,
        channel,
        block,
        lastLine,
        missing,
        severalColumns);
  }

  /** Returns the options that read only some lines. */
  public Options within(int first, int last) {
    return new Options(
        sheet,
        decimal,
        separator,
        first - 1,
        header,
        unit,
        dates,
        zone,
        channel,
        null,
        last,
        missing,
        severalColumns);
  }

  private static @Nullable Channel channel(DataFile file, Request request) throws DataException {
    Object value = request.options().get("channel");
    if (value instanceof Number n && n.intValue() >= 1 && n.intValue() == n.doubleValue()) {
      return Channel.numbered(n.intValue());
    }
    Channel.Colour colour = choice(file, request, "channel", Channel.Colour.values());
    return colour == null ? null : new Channel(colour, 0);
  }

  private static @Nullable ZoneId zone(DataFile file, Request request) throws DataException {
    Object value = request.options().get("zone");
    try {
      return value == null ? null : ZoneId.of(value.toString());
    } catch (DateTimeException e) {
      throw file.error(
          "zone must be the name of a time zone, such as \"Europe/Berlin\" or \"UTC\".");
    }
  }

  private static <T extends Enum<T>> @Nullable T choice(
      DataFile file, Request request, String option, T[] choices) throws DataException {
    Object value = request.options().get(option);
    if (value == null) {
      return null;
    }
    List<String> words = Stream.of(choices).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    int chosen = words.indexOf(value.toString().toLowerCase(Locale.ROOT));
    if (chosen < 0) {
      throw file.error(
          option + " must be one of " + Words.list(words.stream().map(Words::quote).toList()) + ".",
          words.stream().map(word -> Remedy.of(option, word)).toArray(Remedy[]::new));
    }
    return choices[chosen];
  }

  private static @Nullable Integer lines(DataFile file, Request request, String option)
      throws DataException {
    Object value = request.options().get(option);
    if (value == null) {
      return null;
    }
    if (value instanceof Number n && n.intValue() >= 0 && n.intValue() == n.doubleValue()) {
      return n.intValue();
    }
    throw file.error(option + " must be a whole number, 0 or more.");
  }

  /** Returns the first line that is not to be ignored. */
  public int firstLine() {
    return (int) Math.min(Integer.MAX_VALUE, Math.max(skip + 1L, header == null ? 0 : header));
  }
}
