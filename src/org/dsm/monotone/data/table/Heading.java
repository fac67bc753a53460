package org.dsm.monotone.data.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.data.time.TimeAxis;

/**
 * What a file calls a column. Each part is empty if the file does not say.
 *
 * @param text the name with its unit, as the file has it
 */
public record Heading(String text, String name, String unit) {
  public static final Heading NONE = new Heading("", "", "");

  /** Square brackets mark a unit, whatever it is, unless they number a channel. */
  private static final Pattern MARKED =
      Pattern.compile("(.*?)\\[([^\\[\\]]*[^\\[\\]\\d-][^\\[\\]]*)]");

  /** These forms also hold remarks, as in "Position (raw)", so the unit must be a known one. */
  private static final List<Pattern> UNMARKED =
      Stream.of("(?!(?:log|lg|ln)\\d*\\W)(.*?)\\((.+)\\)", "(.+?)(?:,| in )(.+)", "(.+?)/(.+)")
          .map(Pattern::compile)
          .toList();

  private static final Pattern FACTOR =
      Pattern.compile(
          "(?:1|%|‰|[°º] ?[CF]?|℃|Å|[fpnuµμmchkMG]?(?:m|s|g|V|A|W|Hz|Pa|N|J|eV|K|[Oo]hms?|Ω|Ω|l|L|mol|rad|Gal|bar|Wh|Ah|Nm|F|H|S|T|C)"
              + "|(?i:secs?|seconds?|mins?|minutes?|h|hours?|d|days?|yr|years?|deg ?[CF]?|degrees?|dBm?|counts?|cps|volts?|amperes?"
              + "|a\\.?u\\.?|arb\\.? ?(?:u\\.?|units?)?|pp[mb]|rpm|psi|ft|px|pixels?))"
              + "(?:\\^?-?\\d|⁻?[¹²³])?");

  /** No column has a longer name; a longer cell is a remark. */
  public static final int LONGEST = 200;

  /** Returns the heading of a column, with the unit from its name, a row of units or its dates. */
  public static Heading of(Table table, int column) {
    Optional<TimeAxis> time = table.timeAxis(column);
    if (time.isPresent()) {
      return named(time.get().quantity(), time.get().unit().symbol());
    }
    Header header = table.header();
    Heading own = parse(header.misfit().isEmpty() ? header.name(column) : "");
    if (!own.unit.isEmpty() || own.name.isEmpty()) {
      return own;
    }
    return header.lines().stream()
        .skip(1)
        .filter(line -> column < line.size() && HeaderSearch.looksLikeUnits(line))
        .map(line -> isUnit(line.get(column)) ? line.get(column) : parse(line.get(column)).unit)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .map(unit -> named(own.name, unit))
        .orElse(own);
  }

  static Heading parse(String cell) {
    String text = cell.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    if (text.length() > LONGEST) {
      return NONE;
    }
    return Stream.concat(
            Stream.of(MARKED.matcher(text)).filter(Matcher::matches),
            UNMARKED.stream()
                .map(form -> form.matcher(text))
                .filter(parts -> parts.matches() && isUnit(parts.group(2))))
        .findFirst()
        .map(parts -> new Heading(text, parts.group(1).strip(), parts.group(2).strip()))
        .orElse(new Heading(text, text, ""));
  }

  private static Heading named(String name, String unit) {
    return new Heading(name + " [" + unit + "]", name, unit);
  }

  private static boolean isUnit(String text) {
    String unit = text.strip();
    return unit.length() <= LONGEST
        && !unit.matches("[\\d\\s/-]*")
        && (FACTOR.matcher(unit).matches()
            || Stream.of(unit.split("[/·*() ]+")).allMatch(FACTOR.asMatchPredicate()));
  }
}
