package org.dsm.monotone.language;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs every check that needs names but no numbers, and settles which definitions are sound. */
final class NameChecks {
  private final String text;
  private final Reporter reporter;
  private final List<Symbol> all;
  private final Map<String, Symbol> byName;

  NameChecks(String text, List<Statement> statements, Reporter reporter) {
    this.text = text;
    this.reporter = reporter;
    this.all = statements.stream().map(Symbol::new).toList();
    Map<String, Definition> defined =
        all.stream()
            .collect(
                Collectors.toMap(Symbol::id, symbol -> symbol.definition, (first, later) -> first));
    all.forEach(symbol -> symbol.introduces = Introduction.by(symbol.definition, defined));
    this.byName = Declarations.check(all, text, reporter);
  }

  /** Returns all statements, in the order of the text. */
  List<Symbol> symbols() {
    return all;
  }

  /** Runs the checks, and returns the definitions that count, each after those it uses. */
  List<Symbol> run() {
    all.forEach(symbol -> Resolver.resolve(symbol, byName));
    List<Symbol> ordered = Dependencies.order(all, reporter);
    ordered.forEach(symbol -> symbol.constant = isConstant(symbol));
    CallChecks calls = new CallChecks(byName, reporter);
    IntegralChecks integrals = new IntegralChecks(byName, text, reporter);
    UnknownNames unknown = new UnknownNames(byName, text, reporter);
    for (Symbol symbol : all) {
      for (int i = 0; i < symbol.uses.size(); i++) {
        Symbol.Use use = symbol.uses.get(i);
        if (use.reference().role() == Reference.Role.UNRESOLVED) {
          symbol.sound = false;
          if (!symbol.garbled) {
            unknown.report(symbol, use);
          }
        } else if (!symbol.statement.garbled() && integrals.admit(symbol, i)) {
          calls.check(use);
        }
      }
    }
    settleSoundness(ordered);
    if (unknown.searchedAll()) {
      UnusedNames.check(byName, mentionedNames(unknown.suggested()), text, reporter);
    }
    return ordered.stream().filter(symbol -> symbol.equals(byName.get(symbol.id()))).toList();
  }

  private static boolean isConstant(Symbol symbol) {
    if (symbol.garbled || !symbol.definition.parameters().isEmpty()) {
      return false;
    }
    for (Symbol.Use use : symbol.uses) {
      Builtin builtin = use.reference().builtin();
      boolean arithmetic =
          use.reference().role() == Reference.Role.DEFINITION
              || (builtin != null
                  && (builtin.kind() == Builtin.Kind.CONSTANT
                      || builtin.kind() == Builtin.Kind.FUNCTION));
      if (!arithmetic) {
        return false;
      }
    }
    return symbol.dependencies.stream().allMatch(dependency -> dependency.constant)
        && Trees.nodes(symbol.definition.body()).stream()
            .noneMatch(node -> node instanceof Expr.ListOf || node instanceof Expr.Text);
  }

  private void settleSoundness(List<Symbol> ordered) {
    Expansion expansion = new Expansion(reporter);
    Set<Symbol> settled = new HashSet<>();
    for (Symbol symbol : ordered) {
      symbol.sound =
          symbol.sound
              && !symbol.garbled
              && !reporter.hasErrorIn(symbol.definition.span())
              && symbol.dependencies.stream().allMatch(d -> d.sound && settled.contains(d))
              && expansion.admits(symbol);
      settled.add(symbol);
    }
  }

  private Set<String> mentionedNames(Set<String> suggested) {
    Set<String> mentioned = new HashSet<>(suggested);
    for (Symbol symbol : all) {
      symbol.dependencies.forEach(dependency -> mentioned.add(dependency.id()));
      if (symbol.garbled) {
        symbol.statement.tokens().forEach(token -> mentioned.add(token.text()));
      }
    }
    return mentioned;
  }
}
