package org.dsm.monotone.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column or sheet, by name or else by its number from 1. */
record Selector(@Nullable String name, int number) {
  private static final Pattern UNIT = Pattern.compile("[(\\[]| / | in ");

  /** From the strictest way of comparing names to the loosest. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(String::strip, Selector::folded, name -> UNIT.split(folded(name), 2)[0].strip());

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
    for (int i = 0; i < SPELLINGS.size(); i++) {
      UnaryOperator<String> spelling = SPELLINGS.get(i);
      // The wanted name keeps its unit, so that "t (ms)" never finds "t (s)".
      String wanted = i == 0 ? name.strip() : folded(name);
      List<Integer> found =
          IntStream.range(0, names.size())
              .filter(k -> spelling.apply(names.get(k)).equals(wanted))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ")
        .strip();
  }
}
