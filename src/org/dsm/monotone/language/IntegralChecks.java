package org.dsm.monotone.language;

import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Reference.Role;

/** Catches the two usual slips in an integral: its variable left out, and u written for u(y). */
final class IntegralChecks {
  private final Map<String, Symbol> symbols;
  private final String text;
  private final Reporter reporter;

  IntegralChecks(Map<String, Symbol> symbols, String text, Reporter reporter) {
    this.symbols = symbols;
    this.text = text;
    this.reporter = reporter;
  }

  /** Checks one of a statement's uses, and returns false if it reported an error. */
  boolean admit(Symbol symbol, int index) {
    List<Symbol.Use> uses = symbol.uses;
    Expr.Call call = uses.get(index).call();
    Builtin builtin = uses.get(index).reference().builtin();
    if (call == null
        || builtin == null
        || !builtin.name().equals("integral")
        || call.arguments().isEmpty()
        || call.arguments().stream().anyMatch(argument -> argument.name() != null)) {
      return true;
    }
    List<Expr> arguments = Trees.children(call);
    List<Symbol.Use> inside =
        uses.subList(index, uses.size()).stream()
            .takeWhile(use -> call.span().touches(use.name().span().start()))
            .filter(use -> arguments.get(0).span().touches(use.name().span().start()))
            .toList();
    if (arguments.size() % 2 == 0) {
      if (arguments.get(1) instanceof Expr.Name variable) {
        checkUnknown(variable, inside);
      }
      return true;
    }
    // Of three arguments, the last two are a 2-D integral's variables, or else meant as limits.
    boolean lacksVariable =
        arguments.size() == 1
            || (arguments.size() == 3
                && inside.stream().noneMatch(use -> isNamed(arguments.get(1), use.name().id())));
    boolean reported = lacksVariable && reportVariable(call, inside);
    symbol.garbled |= reported;
    return !reported;
  }

  private boolean reportVariable(Expr.Call call, List<Symbol.Use> inside) {
    List<String> free =
        inside.stream()
            .filter(use -> use.reference().role() == Role.UNRESOLVED && use.call() == null)
            .map(use -> use.name().id())
            .distinct()
            .toList();
    if (free.size() == 1) {
      boolean alone = call.arguments().size() == 1;
      int integrandEnd = call.arguments().get(0).value().span().end();
      int place = alone ? call.span().end() - 1 : text.indexOf(',', integrandEnd);
      String variable = free.get(0);
      reporter.report(
          Code.ARGUMENT_COUNT,
          call.span(),
          "Name the variable after the integrand: integral(g, "
              + variable
              + (alone ? ")." : ", lo, hi)."),
          Fix.replace("Integrate over " + variable, Span.at(place), ", " + variable));
    }
    return free.size() == 1;
  }

  private void checkUnknown(Expr.Name variable, List<Symbol.Use> inside) {
    List<Symbol.Use> unknowns =
        inside.stream().filter(use -> use.reference().role() == Role.UNKNOWN).toList();
    Symbol named = symbols.get(variable.id());
    // A variable that is named like a coordinate takes a bare u along.
    if (unknowns.isEmpty()
        || (named != null && named.isCoordinate())
        || unknowns.stream().anyMatch(use -> use.call() != null)
        || inside.stream().anyMatch(use -> mayMoveUnknown(use, variable))) {
      return;
    }
    Expr.Name first = unknowns.get(0).name();
    String there = first.id() + "(" + variable.id() + ")";
    reporter.report(
        Code.CONSTANT_IN_INTEGRAL,
        first.span(),
        Reporter.quote(first.id())
            + " alone is the value at the current node, which does not vary in this integral. Did"
            + " you mean "
            + there
            + "?",
        new Fix(
            "Change to " + there,
            unknowns.stream().map(use -> new Fix.Edit(use.name().span(), there)).toList()));
  }

  /** In {@code diff(u, y)} and {@code g(u, y)} the unknown may well be taken at y. */
  private static boolean mayMoveUnknown(Symbol.Use use, Expr.Name variable) {
    Expr.Call call = use.call();
    Builtin builtin = use.reference().builtin();
    if (call == null || builtin != null) {
      return builtin != null && builtin.kind() == Builtin.Kind.OPERATOR;
    }
    List<Expr> arguments = Trees.children(call);
    return arguments.size() > 1
        && arguments.stream().anyMatch(a -> isNamed(a, variable.id()))
        && arguments.stream().anyMatch(a -> isUnknown(a, use));
  }

  private static boolean isNamed(Expr node, String id) {
    return node instanceof Expr.Name name && name.id().equals(id);
  }

  private static boolean isUnknown(Expr node, Symbol.Use near) {
    Reference local = node instanceof Expr.Name name ? Scope.find(near.scope(), name.id()) : null;
    return local != null && local.role() == Role.UNKNOWN;
  }
}
