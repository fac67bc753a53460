package org.dsm.monotone.language;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that each resolved name is called as it must be, or not called. */
final class CallChecks {
  private static final int MOST_COORDINATES = 2;

  private final Map<String, Symbol> symbols;
  private final Reporter reporter;

  /** The arguments that name a function. A call is checked before its arguments. */
  private final Set<Expr> functions = new HashSet<>();

  CallChecks(Map<String, Symbol> symbols, Reporter reporter) {
    this.symbols = symbols;
    this.reporter = reporter;
  }

  void check(Symbol.Use use) {
    Reference reference = use.reference();
    Expr.Call call = use.call();
    boolean incomplete =
        call != null && call.arguments().stream().anyMatch(a -> a.value() instanceof Expr.Invalid);
    if (reference.isDeclaration() || incomplete) {
      return;
    } else if (functions.contains(use.name())) {
      checkFunction(use);
      return;
    }
    switch (reference.role()) {
      case BUILTIN -> checkBuiltin(Objects.requireNonNull(reference.builtin()), use.name(), call);
      case DEFINITION -> checkDefined(Objects.requireNonNull(symbols.get(use.name().id())), use);
      case UNKNOWN, PARAMETER -> {
        if (call != null) {
          checkPoint(call);
        }
      }
      case VARIABLE -> {
        if (call != null) {
          notCallable(call, "a variable");
        }
      }
      default -> {}
    }
  }

  private void checkBuiltin(Builtin builtin, Expr.Name name, Expr.@Nullable Call call) {
    if (call == null) {
      if (!builtin.standsBare()) {
        needsArguments(
            name, String.join(" or ", builtin.usages()) + ", or a definition of your own");
      }
    } else if (builtin.kind() == Builtin.Kind.CONSTANT) {
      notCallable(call, "a number");
    } else if (!builtin.signatures().isEmpty()) {
      new ArgumentChecks(builtin, call, reporter).check();
      builtin.parameters().stream()
          .filter(parameter -> parameter.type() == Parameter.Type.FUNCTION)
          .map(parameter -> builtin.bind(call).get(parameter.name()))
          .filter(Objects::nonNull)
          .forEach(functions::add);
    } else if (!call.arguments().isEmpty()) {
      reporter.report(
          Code.ARGUMENT_COUNT,
          call.span(),
          Reporter.quote(name.id()) + " takes no arguments.",
          Fix.replace("Remove the arguments", call.span(), name.id()));
    }
  }

  private void checkFunction(Symbol.Use use) {
    Symbol defined =
        use.reference().role() == Reference.Role.DEFINITION ? symbols.get(use.name().id()) : null;
    Builtin builtin = use.reference().builtin();
    if (defined != null
        ? defined.definition.parameters().size() > 1 || defined.isOperator()
        : builtin != null && builtin.pointwise() == null) {
      reporter.report(
          Code.ARGUMENT_COUNT,
          use.name().span(),
          "A function of the frequency alone is needed here, as H is after H(nu) = 1 / (1 + 1i * nu).");
    }
  }

  private void checkDefined(Symbol callee, Symbol.Use use) {
    List<Expr.Name> parameters = callee.definition.parameters();
    Expr.Call call = use.call();
    boolean headIsWrong =
        callee.isOperator()
            ? parameters.isEmpty()
            : !parameters.isEmpty() && use.reference().builtin() != null;
    if (!callee.hasHead() || headIsWrong) {
      return;
    }
    if (call == null) {
      if (!parameters.isEmpty()) {
        needsArguments(use.name(), callee.definition.head());
      }
    } else if (parameters.isEmpty()) {
      checkField(callee, call);
    } else if (isPositional(call)
        && call.arguments().size() != parameters.size()
        && !(callee.isOperator() && call.arguments().size() == 1)) {
      reporter.report(
          Code.ARGUMENT_COUNT,
          call.span(),
          ArgumentChecks.countMessage(call, callee.definition.head()));
    }
  }

  /**
   * {@code w(y)} takes a field at a point, but {@code c(1 + x)} is a product that lacks its sign.
   */
  private void checkField(Symbol callee, Expr.Call call) {
    boolean atPlainPoint = Trees.children(call).stream().allMatch(Expr.Name.class::isInstance);
    if ((callee.isCoordinate() || callee.isSamples()) && !atPlainPoint) {
      notCallable(call, "a coordinate");
    } else if (callee.constant && (!atPlainPoint || !namesOnlyPoints(call))) {
      notCallable(call, "a number");
    } else {
      checkPoint(call);
    }
  }

  private boolean namesOnlyPoints(Expr.Call call) {
    Symbol operator = symbols.get(Program.OPERATOR);
    List<Expr.Name> unknowns = operator == null ? List.of() : operator.definition.parameters();
    for (Expr argument : Trees.children(call)) {
      String id = ((Expr.Name) argument).id();
      Symbol named = symbols.get(id);
      if (unknowns.stream().anyMatch(unknown -> unknown.id().equals(id))
          || (named != null && named.constant)) {
        return false;
      }
    }
    return true;
  }

  private void checkPoint(Expr.Call call) {
    int count = call.arguments().size();
    if (isPositional(call) && (count == 0 || count > MOST_COORDINATES)) {
      reporter.report(
          Code.ARGUMENT_COUNT,
          call.span(),
          Reporter.quote(call.callee().id()) + " takes one argument for each coordinate.");
    }
  }

  private boolean isPositional(Expr.Call call) {
    for (Expr.Argument argument : call.arguments()) {
      Expr.Name name = argument.name();
      if (name != null) {
        reporter.report(
            Code.ARGUMENT_NAME,
            name.span(),
            "Only built-ins take named arguments. Give the values in order.");
        return false;
      }
    }
    return true;
  }

  private void needsArguments(Expr.Name name, String usage) {
    reporter.report(
        Code.ARGUMENT_COUNT,
        name.span(),
        Reporter.quote(name.id()) + " needs arguments in brackets: " + usage + ".");
  }

  private void notCallable(Expr.Call call, String what) {
    Expr.Name callee = call.callee();
    reporter.report(
        Code.NOT_CALLABLE,
        callee.span(),
        Reporter.quote(callee.id()) + " is " + what + ", not a function. Write a product with '*'.",
        call.arguments().size() == 1 ? List.of(Fixes.multiply(callee)) : List.of());
  }
}
