package org.dsm.monotone.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column or sheet, by name or else by its number from 1. */
record Selector(@Nullable String name, int number) {
  private static final Pattern UNIT = Pattern.compile("[(\\[]| / | in ");

  private static final Pattern QUALIFIER = Pattern.compile("[(\\[/,]");

  static @Nullable Selector of(DataFile file, Request request, String option) throws DataException {
    Object value = request.options().get(option);
    if (value == null) {
      return null;
    }
    if (value instanceof String name && !name.isBlank()) {
      return new Selector(name, 0);
    }
    if (value instanceof Number n && n.intValue() >= 1 && n.intValue() == n.doubleValue()) {
      return new Selector(null, n.intValue());
    }
    throw file.error(option + " must be a name in quotes, or a whole number from 1.");
  }

  /**
   * Returns where a name stands among others: as it is, or failing that in another case, or failing
   * that with a unit after it, as in "Time (s)".
   */
  static List<Integer> matches(String name, List<String> names) {
    // The wanted name keeps its unit, so that "t (ms)" never finds "t (s)".
    String own = name.strip();
    String folded = folded(name);
    Predicate<String> anyCase = other -> folded(other).equals(folded);
    Predicate<String> withUnit = other -> withoutUnit(other).equals(own);
    // The time "t (s)" is nearer to t than the temperature "T" is.
    boolean caseTells = folded.equals("t");
    return Stream.<Predicate<String>>of(
            other -> other.strip().equals(own),
            caseTells ? withUnit : anyCase,
            caseTells ? anyCase : withUnit,
            other -> withoutUnit(folded(other)).equals(folded))
        .map(
            test ->
                IntStream.range(0, names.size())
                    .filter(k -> test.test(names.get(k)))
                    .boxed()
                    .toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns where a name is the start of one such as "Temp, °C" or "time/s". */
  static List<Integer> matchesStart(String name, List<String> names) {
    return matches(name, names.stream().map(other -> QUALIFIER.split(other, 2)[0]).toList());
  }

  static String withoutUnit(String name) {
    return UNIT.split(name, 2)[0].strip();
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ")
        .strip();
  }
}
