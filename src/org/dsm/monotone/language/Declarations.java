package org.dsm.monotone.language;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Checks the heads of the statements: duplicates, and the parameters of names with a meaning. */
final class Declarations {
  private static final Set<String> FIELDS = Set.of("f", "exact", "start");

  private static final int MOST_UNKNOWNS = 32;

  private Declarations() {}

  /** Returns the first definition of each name, in the order of the text. */
  static Map<String, Symbol> check(List<Symbol> symbols, String text, Reporter reporter) {
    Map<String, Symbol> byName = new LinkedHashMap<>();
    symbols.stream().filter(Symbol::hasHead).forEach(s -> byName.putIfAbsent(s.id(), s));
    symbols.forEach(symbol -> byName.putIfAbsent(symbol.id(), symbol));
    List<String> coordinates =
        byName.values().stream().filter(Symbol::isCoordinate).map(Symbol::id).toList();
    List<String> samples =
        byName.values().stream().filter(Symbol::isSamples).map(Symbol::id).toList();
    boolean hasConstants =
        byName.values().stream().anyMatch(one -> one.introduces == Introduction.UNKNOWN_CONSTANT);
    LineIndex lines = LineIndex.of(text);
    for (Symbol symbol : symbols) {
      Symbol first = Objects.requireNonNull(byName.get(symbol.id()));
      if (!symbol.hasHead()) {
        continue;
      }
      if (!first.equals(symbol)) {
        reporter.report(
            Code.DUPLICATE,
            symbol.definition.name().span(),
            Reporter.quote(symbol.id())
                + " is already defined on line "
                + lines.line(first.definition.span().start())
                + ".",
            Fixes.remove("Remove this definition", symbol.definition, text),
            Fixes.remove("Remove the earlier definition", first.definition, text));
      }
      checkRepeatedParameters(symbol.definition, reporter);
      if (symbol.isOperator() && symbol.definition.parameters().isEmpty() && hasConstants) {
        checkFit(symbol, coordinates, reporter);
      } else if (symbol.isOperator()) {
        checkOperator(
            symbol, Stream.concat(coordinates.stream(), samples.stream()).toList(), reporter);
      } else if (Builtins.setting(symbol.id()).isPresent()) {
        checkSetting(
            symbol,
            symbol.id().equals("f") && !samples.isEmpty() ? samples : coordinates,
            byName.containsKey(Program.OPERATOR),
            reporter);
      }
    }
    return byName;
  }

  private static void checkRepeatedParameters(Definition definition, Reporter reporter) {
    Set<String> seen = new HashSet<>();
    for (Expr.Name parameter : definition.parameters()) {
      if (!seen.add(parameter.id())) {
        reporter.report(
            Code.DUPLICATE,
            parameter.span(),
            "There is already a parameter " + Reporter.quote(parameter.id()) + ".");
      }
    }
  }

  private static void checkFit(Symbol symbol, List<String> grids, Reporter reporter) {
    Span name = symbol.definition.name().span();
    if (!grids.isEmpty()) {
      symbol.garbled = true;
      reporter.report(
          Code.PARAMETERS,
          name,
          "On a grid, F needs the name of its unknown, as in F(u) = u^3. To fit constants alone, define '%s' by samples(...)."
              .formatted(grids.get(0)),
          Fix.replace("Change to F(u)", name, "F(u)"));
    }
  }

  private static void checkOperator(Symbol symbol, List<String> coordinates, Reporter reporter) {
    List<Expr.Name> parameters = symbol.definition.parameters();
    Span name = symbol.definition.name().span();
    if (parameters.isEmpty()) {
      symbol.garbled = true;
      reporter.report(
          Code.PARAMETERS,
          name,
          "F needs the name of its unknown, as in F(u) = u^3.",
          Fix.replace("Change to F(u)", name, "F(u)"));
    } else if (parameters.size() > MOST_UNKNOWNS) {
      reporter.report(
          Code.PARAMETERS,
          parameters.get(MOST_UNKNOWNS).span(),
          "F has at most " + MOST_UNKNOWNS + " unknown functions.");
    } else if (parameters.size() > 1) {
      parameters.stream()
          .filter(parameter -> coordinates.contains(parameter.id()))
          .findFirst()
          .ifPresent(
              coordinate ->
                  reporter.report(
                      Code.PARAMETERS,
                      coordinate.span(),
                      "The parameters of F are its unknown functions. The coordinates can be used without being passed."));
    }
  }

  /** {@code exact(x) = sin(x)} means {@code exact = sin(x)} when x is the coordinate. */
  private static void checkSetting(
      Symbol symbol, List<String> coordinates, boolean hasOperator, Reporter reporter) {
    Definition definition = symbol.definition;
    List<Expr.Name> parameters = definition.parameters();
    if (parameters.isEmpty()) {
      return;
    }
    boolean field = FIELDS.contains(symbol.id());
    if (field && parameters.stream().map(Expr.Name::id).toList().equals(coordinates)) {
      symbol.definition =
          new Definition(definition.name(), List.of(), definition.body(), definition.span());
    } else if (symbol.id().equals("f") && !hasOperator && parameters.get(0).id().equals("u")) {
      reporter.report(
          Code.PARAMETERS,
          definition.name().span(),
          "The operator is F, with a capital; f is the data in F(u) = f.",
          Fixes.changeTo(definition.name(), Program.OPERATOR));
    } else if (!field || !coordinates.isEmpty()) {
      reporter.report(
          Code.PARAMETERS,
          parameters.get(0).span(),
          Reporter.quote(symbol.id())
              + " is a name with a meaning and takes no parameters."
              + (field
                  ? " Write it as a formula in " + String.join(" and ", coordinates) + "."
                  : ""));
    }
  }
}
