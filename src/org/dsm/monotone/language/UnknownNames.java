package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Explains each name that stands for nothing, and finds what was probably meant. */
final class UnknownNames {
  /** Searching costs time for each definition, so a file full of faults gets only so many. */
  private static final int MOST_SEARCHES = 50;

  private static final Pattern SUBSCRIPTED = Pattern.compile("(\\w+)_(\\w)(\\2?)");
  private static final List<String> PARAMETERS = List.of("s", "t", "p", "q");

  private final Map<String, Symbol> symbols;
  private final String text;
  private final Reporter reporter;
  private final Set<String> suggested = new HashSet<>();
  private int searches;

  UnknownNames(Map<String, Symbol> symbols, String text, Reporter reporter) {
    this.symbols = symbols;
    this.text = text;
    this.reporter = reporter;
  }

  /** Returns the names that were offered as corrections, and so are not really unused. */
  Set<String> suggested() {
    return suggested;
  }

  /** Tells whether every unknown name was compared with the known ones. */
  boolean searchedAll() {
    return searches <= MOST_SEARCHES;
  }

  void report(Symbol symbol, Symbol.Use use) {
    Expr.Name name = use.name();
    String quoted = Reporter.quote(name.id());
    if (use.reference().builtin() != null) {
      reporter.report(
          Code.UNKNOWN_NAME,
          name.span(),
          "Text goes in quotes: \"" + name.id() + "\".",
          Fix.replace("Add quotes", name.span(), '"' + name.id() + '"'));
    } else if (searches++ >= MOST_SEARCHES) {
      reporter.report(Code.UNKNOWN_NAME, name.span(), quoted + " is not defined.");
    } else if (isUnknown(name.id()) && !symbol.isOperator()) {
      reporter.report(
          Code.UNKNOWN_OUTSIDE_OPERATOR,
          name.span(),
          "The unknown "
              + quoted
              + " exists only inside F, report(...) and neumann(...). Pass it to a function as a parameter.",
          Stream.concat(asParameter(symbol, name.id()).stream(), asReport(symbol).stream())
              .toList());
    } else if (isOption(symbol, use)) {
      reportOption(symbol, name);
    } else if (use.call() == null || !reportSubstitute(symbol, name)) {
      reportName(symbol, use);
    }
  }

  /** Reports a function that is known from elsewhere, and tells whether it is one. */
  private boolean reportSubstitute(Symbol symbol, Expr.Name name) {
    Optional<String> definition = Substitutes.definitionOf(name.id());
    Optional<String> advice =
        definition
            .map(statement -> "Define it: " + statement)
            .or(() -> Substitutes.adviceOn(name.id()));
    advice.ifPresent(
        sentence ->
            reporter.report(
                Code.UNKNOWN_NAME,
                name.span(),
                Reporter.quote(name.id()) + " is not built in. " + sentence,
                definition.map(statement -> insertBefore(symbol, statement)).stream().toList()));
    return advice.isPresent();
  }

  private boolean isUnknown(String id) {
    Symbol operator = symbols.get(Program.OPERATOR);
    return operator != null
        && operator.definition.parameters().stream().anyMatch(p -> p.id().equals(id));
  }

  private static boolean isOption(Symbol symbol, Symbol.Use use) {
    Expr body = symbol.definition.body();
    return (body.equals(use.name()) || body.equals(use.call()))
        && !Builtins.optionsOf(symbol.id()).isEmpty();
  }

  private void reportOption(Symbol setting, Expr.Name name) {
    List<Builtin> options = Builtins.optionsOf(setting.id());
    List<String> nearest = new ArrayList<>(namesOf(Spelling.nearestBuiltins(name.id(), options)));
    if (nearest.isEmpty()) {
      nearest.addAll(Spelling.nearest(name.id(), symbols.keySet()));
      nearest.remove(setting.id());
      suggested.addAll(nearest);
    }
    reporter.report(
        Code.UNKNOWN_NAME,
        name.span(),
        Reporter.quote(name.id())
            + " is not a value of '"
            + setting.id()
            + "'."
            + (nearest.isEmpty() ? " Choose from " + String.join(", ", namesOf(options)) + "." : "")
            + didYouMean(nearest),
        nearest.stream().map(match -> Fixes.changeTo(name, match)).toList());
  }

  private void reportName(Symbol symbol, Symbol.Use use) {
    Expr.Name name = use.name();
    Optional<Fix> parameter = asParameter(symbol, name.id());
    List<String> nearest = nearest(symbol, use);
    suggested.addAll(nearest);
    List<Fix> fixes = new ArrayList<>(parameter.stream().toList());
    nearest.forEach(match -> fixes.add(Fixes.changeTo(name, match)));
    if (parameter.isEmpty()) {
      fixes.add(define(symbol, use));
    }
    String advice =
        parameter.isPresent()
            ? " Pass it to " + Reporter.quote(symbol.id()) + " as a parameter."
            : didYouMean(nearest);
    reporter.report(
        Code.UNKNOWN_NAME,
        name.span(),
        Reporter.quote(name.id()) + " is not defined." + advice,
        fixes);
  }

  private List<String> nearest(Symbol symbol, Symbol.Use use) {
    String id = use.name().id();
    boolean called = use.call() != null;
    List<Builtin> builtins =
        Builtins.all().stream()
            .filter(b -> b.kind() != Builtin.Kind.SETTING && b.kind() != Builtin.Kind.OPTION)
            .filter(b -> called != b.standsBare())
            .toList();
    Set<String> known = new LinkedHashSet<>(Scope.names(use.scope()));
    known.addAll(symbols.keySet());
    known.remove(symbol.id());
    List<String> ofBuiltins = namesOf(Spelling.nearestBuiltins(id, builtins));
    List<String> candidates = Stream.concat(known.stream(), ofBuiltins.stream()).toList();
    List<String> nearest = new ArrayList<>(Spelling.nearest(id, candidates));
    if (nearest.isEmpty()) {
      nearest.addAll(ofBuiltins);
    }
    if (!called && id.matches("[ij]") && isFactor(use.name().span())) {
      nearest.add(0, "1" + id);
    }
    derivative(id).ifPresent(call -> nearest.add(0, call));
    for (int cut = 1; cut < id.length() && id.length() <= Spelling.LONGEST_NAME; cut++) {
      String left = id.substring(0, cut);
      String right = id.substring(cut);
      if (isValue(left, known) && isValue(right, known)) {
        suggested.addAll(List.of(left, right));
        nearest.add(0, left + " * " + right);
        break;
      }
    }
    return nearest;
  }

  private boolean isFactor(Span name) {
    return text.substring(0, name.start()).stripTrailing().endsWith("*")
        || text.substring(name.end()).stripLeading().matches("(?s)\\.?[*/].*");
  }

  /** Reads u_x and u_xx as they are meant on paper. */
  private Optional<String> derivative(String id) {
    Matcher parts = SUBSCRIPTED.matcher(id);
    Symbol coordinate = parts.matches() ? symbols.get(parts.group(2)) : null;
    if (coordinate == null || !coordinate.isCoordinate() || !isUnknown(parts.group(1))) {
      return Optional.empty();
    }
    String order = parts.group(3).isEmpty() ? "" : ", 2";
    return Optional.of("diff(" + parts.group(1) + ", " + coordinate.id() + order + ")");
  }

  private static boolean isValue(String id, Set<String> known) {
    return (known.contains(id) && Builtins.setting(id).isEmpty())
        || Builtins.find(id).filter(b -> b.kind() == Builtin.Kind.CONSTANT).isPresent();
  }

  /** Offers to pass a name in, if it is in scope at every place that uses the definition. */
  private Optional<Fix> asParameter(Symbol symbol, String id) {
    if (Builtins.setting(symbol.id()).isPresent()) {
      return Optional.empty();
    }
    Definition definition = symbol.definition;
    List<Fix.Edit> edits = new ArrayList<>();
    for (Symbol user : symbols.values()) {
      for (Symbol.Use use : user.uses) {
        if (!definition.name().equals(use.reference().declaration())
            || use.reference().isDeclaration()) {
          continue;
        }
        Expr.Call call = use.call();
        if (Scope.find(use.scope(), id) == null
            || (call == null) != definition.parameters().isEmpty()) {
          return Optional.empty();
        }
        edits.add(
            call == null
                ? new Fix.Edit(Span.at(use.name().span().end()), "(" + id + ")")
                : new Fix.Edit(Span.at(call.span().end() - 1), ", " + id));
      }
    }
    if (edits.isEmpty()) {
      return Optional.empty();
    }
    List<Expr.Name> parameters = definition.parameters();
    edits.add(
        parameters.isEmpty()
            ? new Fix.Edit(Span.at(definition.name().span().end()), "(" + id + ")")
            : new Fix.Edit(Span.at(parameters.get(parameters.size() - 1).span().end()), ", " + id));
    return Optional.of(new Fix("Make '" + id + "' a parameter of '" + symbol.id() + "'", edits));
  }

  private Fix define(Symbol symbol, Symbol.Use use) {
    String id = use.name().id();
    Expr.Call call = use.call();
    String statement = id + " = 1";
    if (call != null) {
      int count = Math.max(1, Math.min(call.arguments().size(), PARAMETERS.size()));
      statement = id + "(" + String.join(", ", PARAMETERS.subList(0, count)) + ") = 1";
    } else if (id.length() == 1 && symbols.values().stream().noneMatch(Symbol::isCoordinate)) {
      statement =
          switch (id) {
            case "x", "t" -> id + " = grid(0, 1, 100)";
            case "i" -> "i = index(10)";
            default -> statement;
          };
    }
    return insertBefore(symbol, statement);
  }

  private Fix insertBefore(Symbol symbol, String statement) {
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    return Fix.replace(
        "Define " + statement, Span.at(symbol.definition.span().start()), statement + lineEnd);
  }

  private static List<String> namesOf(List<Builtin> builtins) {
    return builtins.stream().map(Builtin::name).toList();
  }

  private static String didYouMean(List<String> nearest) {
    return nearest.isEmpty() ? "" : " Did you mean " + Reporter.quote(nearest.get(0)) + "?";
  }

  /** A definition that nothing else uses is meant to be read by the user. */
  private Optional<Fix> asReport(Symbol symbol) {
    Span body = symbol.definition.body().span();
    String call = "report(" + text.substring(body.start(), body.end()) + ")";
    return symbol.definition.parameters().isEmpty()
            && Builtins.setting(symbol.id()).isEmpty()
            && symbols.values().stream().noneMatch(other -> other.dependencies.contains(symbol))
        ? Optional.of(Fix.replace("Make it a report", body, call))
        : Optional.empty();
  }
}
