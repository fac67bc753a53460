package org.dsm.monotone.language;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks one call of a built-in against its signatures. */
final class ArgumentChecks {
  /** What NumPy, SciPy and pandas call the arguments. */
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "delimiter",
          "separator",
          "sep",
          "separator",
          "skiprows",
          "skip",
          "usecols",
          "column",
          "sheet_name",
          "sheet",
          "maxiter",
          "limit",
          "tol",
          "r",
          "alpha",
          "step");

  private final Builtin builtin;
  private final Expr.Call call;
  private final Reporter reporter;

  ArgumentChecks(Builtin builtin, Expr.Call call, Reporter reporter) {
    this.builtin = builtin;
    this.call = call;
    this.reporter = reporter;
  }

  static String countMessage(Expr.Call call, String usage) {
    int count = call.arguments().size();
    String given = count == 1 ? "1 argument" : count + " arguments";
    return Reporter.quote(call.callee().id()) + " has " + given + " here. Write " + usage + ".";
  }

  void check() {
    if (!namesAreKnown()) {
      return;
    }
    Optional<Signature> signature = builtin.signatureFor(call.arguments().size());
    if (signature.isEmpty()) {
      reporter.report(Code.ARGUMENT_COUNT, call.span(), countMessage(call, usage()));
    } else if (eachHasItsOwnParameter(signature.get())) {
      checkRequired(signature.get());
    }
  }

  private boolean namesAreKnown() {
    boolean known = true;
    for (Expr.Argument argument : call.arguments()) {
      Expr.Name name = argument.name();
      if (name != null && !parameterNames().contains(name.id())) {
        unknownName(name, argument);
        known = false;
      }
    }
    return known;
  }

  private void unknownName(Expr.Name name, Expr.Argument argument) {
    if (builtin.name().equals("if") && argument.equals(call.arguments().get(0))) {
      reporter.report(
          Code.ARGUMENT_NAME,
          name.span(),
          "Compare with '=='; '=' names an argument.",
          argument.value().span().start() <= name.span().end() + " = ".length()
              ? List.of(
                  Fix.replace(
                      "Change to '=='", Span.between(name.span(), argument.value().span()), " == "))
              : List.of());
      return;
    }
    List<String> nearest =
        Spelling.nearest(ELSEWHERE.getOrDefault(name.id(), name.id()), parameterNames());
    reporter.report(
        Code.ARGUMENT_NAME,
        name.span(),
        Reporter.quote(call.callee().id())
            + " has no argument "
            + Reporter.quote(name.id())
            + ". It takes "
            + String.join(", ", parameterNames())
            + ".",
        nearest.stream().map(match -> Fixes.changeTo(name, match)).toList());
  }

  private boolean eachHasItsOwnParameter(Signature signature) {
    Set<Parameter> given = new HashSet<>();
    boolean afterNamed = false;
    for (int i = 0; i < call.arguments().size(); i++) {
      Expr.Argument argument = call.arguments().get(i);
      Expr.Name name = argument.name();
      Span span = name == null ? argument.value().span() : name.span();
      Optional<Parameter> parameter = signature.parameterOf(argument, i);
      String fault = null;
      if (name == null && afterNamed) {
        fault = "After a named argument, all need their names: " + usage() + ".";
      } else if (parameter.isEmpty()) {
        fault = "This argument does not go with the others. Write " + usage() + ".";
      } else if (!given.add(parameter.get())) {
        fault = "The argument '" + parameter.get().name() + "' is given twice.";
      }
      if (fault != null) {
        reporter.report(Code.ARGUMENT_NAME, span, fault);
        return false;
      }
      afterNamed |= name != null;
    }
    return true;
  }

  private void checkRequired(Signature signature) {
    Map<String, Expr> bound = builtin.bind(call);
    Set<String> variables = new HashSet<>();
    for (Parameter parameter : signature.parameters().subList(0, signature.required())) {
      Expr value = bound.get(parameter.name());
      if (value == null) {
        reporter.report(
            Code.ARGUMENT_COUNT,
            call.span(),
            "The argument '" + parameter.name() + "' is missing: " + parameter.meaning() + ".");
      } else if (parameter.type() == Parameter.Type.VARIABLE
          && !(value instanceof Expr.Name name && variables.add(name.id()))) {
        reporter.report(
            Code.WRONG_KIND,
            value.span(),
            "Expected a fresh name for the variable here. Write " + usage() + ".");
        return;
      }
    }
  }

  private List<String> parameterNames() {
    return builtin.parameters().stream().map(Parameter::name).toList();
  }

  private String usage() {
    return String.join(" or ", builtin.usages());
  }
}
