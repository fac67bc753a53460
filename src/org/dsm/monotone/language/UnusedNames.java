package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Warns of definitions that nothing uses, and spots misspelt settings among them. */
final class UnusedNames {
  private static final List<Builtin> SETTINGS =
      Builtins.all().stream().filter(builtin -> builtin.kind() == Builtin.Kind.SETTING).toList();

  private UnusedNames() {}

  /** The names in {@code mentioned} may be in use by statements that have errors. */
  static void check(
      Map<String, Symbol> symbols, Set<String> mentioned, String text, Reporter reporter) {
    for (Symbol symbol : symbols.values()) {
      if (reporter.isFull()
          || mentioned.contains(symbol.id())
          || Builtins.setting(symbol.id()).isPresent()
          || symbol.introduces != Introduction.NOTHING
          || reporter.hasErrorIn(symbol.definition.span())) {
        continue;
      }
      Expr.Name name = symbol.definition.name();
      Optional<String> meant = meantSetting(symbol).filter(id -> !symbols.containsKey(id));
      // Until F is written, all that is prepared for it would be unused.
      if (meant.isEmpty() && !symbols.containsKey(Program.OPERATOR)) {
        continue;
      }
      List<Fix> fixes =
          new ArrayList<>(meant.map(id -> Fixes.changeTo(name, id)).stream().toList());
      fixes.add(Fixes.remove("Remove " + Reporter.quote(name.id()), symbol.definition, text));
      reporter.report(
          Code.UNUSED,
          name.span(),
          Reporter.quote(name.id())
              + " is never used."
              + meant.map(id -> " Did you mean '" + id + "'?").orElse(""),
          fixes);
    }
  }

  private static Optional<String> meantSetting(Symbol symbol) {
    if (!symbol.definition.parameters().isEmpty()) {
      return Optional.empty();
    }
    return Spelling.nearestBuiltins(symbol.id(), SETTINGS).stream()
        .filter(
            setting -> setting.name().length() > 1 || setting.foreignNames().contains(symbol.id()))
        .map(Builtin::name)
        .findFirst();
  }
}
