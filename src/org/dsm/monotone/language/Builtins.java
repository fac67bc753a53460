package org.dsm.monotone.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one table of built-ins. The checker, derivatives, completion, hover and the reference all
 * read it, so a new function is one entry in the section it belongs to.
 */
public final class Builtins {
  private static final List<Builtin> ALL =
      Stream.of(
              FunctionEntries.entries(),
              TermEntries.entries(),
              ReportEntries.entries(),
              DataEntries.entries(),
              RecordEntries.entries(),
              SeriesEntries.entries(),
              SettingEntries.entries())
          .flatMap(List::stream)
          .map(Entry::build)
          .toList();
  private static final Map<String, Builtin> BY_SPELLING = new HashMap<>();
  private static final Map<String, Builtin> SETTINGS = new HashMap<>();

  static {
    for (Builtin builtin : ALL) {
      (builtin.kind() == Builtin.Kind.SETTING ? SETTINGS : BY_SPELLING)
          .put(builtin.name(), builtin);
      builtin.aliases().forEach(alias -> BY_SPELLING.put(alias, builtin));
    }
  }

  private Builtins() {}

  public static List<Builtin> all() {
    return ALL;
  }

  /** Finds what can be used in an expression, by its name or an alias. */
  public static Optional<Builtin> find(String spelling) {
    return Optional.ofNullable(BY_SPELLING.get(spelling));
  }

  /** Finds a name with a meaning, such as {@code F} or {@code noise}. */
  public static Optional<Builtin> setting(String name) {
    return Optional.ofNullable(SETTINGS.get(name));
  }

  /** Returns the options that a setting can be set to; none for any other name. */
  public static List<Builtin> optionsOf(String setting) {
    return ALL.stream().filter(builtin -> builtin.settings().contains(setting)).toList();
  }
}
