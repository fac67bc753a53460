package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.language.Reference.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each name in a statement stands for: a local name first, then a definition, then a
 * built-in. The exceptions keep {@code sigma = 2} and {@code noise = sigma(sigma)} apart.
 */
final class Resolver {
  private final Map<String, Symbol> symbols;
  private final Symbol symbol;

  private Resolver(Map<String, Symbol> symbols, Symbol symbol) {
    this.symbols = symbols;
    this.symbol = symbol;
  }

  /** Fills in the uses and the dependencies of a symbol. */
  static void resolve(Symbol symbol, Map<String, Symbol> symbols) {
    new Resolver(symbols, symbol).resolve();
  }

  private void resolve() {
    Expr.Name name = symbol.definition.name();
    Builtin setting = Builtins.setting(name.id()).orElse(null);
    add(new Reference(name, Role.DEFINITION, name, setting), null, null);
    Scope scope = null;
    for (Expr.Name parameter : symbol.statement.definition().parameters()) {
      if (symbol.definition.parameters().isEmpty()) {
        use(parameter, null, null);
      } else {
        scope = declare(parameter, symbol.isOperator() ? Role.UNKNOWN : Role.PARAMETER, scope);
      }
    }
    visit(symbol.definition.body(), scope);
  }

  private void visit(Expr node, @Nullable Scope scope) {
    if (node instanceof Expr.Name name) {
      use(name, null, scope);
    } else if (node instanceof Expr.Call call) {
      visitCall(call, scope);
    } else {
      for (Expr child : Trees.children(node)) {
        visit(child, scope);
      }
    }
  }

  private void visitCall(Expr.Call call, @Nullable Scope scope) {
    Reference callee = use(call.callee(), call, scope);
    Builtin builtin = callee.role() == Role.BUILTIN ? callee.builtin() : null;
    List<Expr.Argument> arguments = call.arguments();
    Builtin binder = callee.role() == Role.UNRESOLVED ? meantBinder(call) : builtin;
    List<Expr.Name> variables = binder == null ? List.of() : variables(binder, call);
    boolean seesUnknowns = builtin != null && Set.of("neumann", "report").contains(builtin.name());
    Scope inner = seesUnknowns ? withUnknowns(scope) : scope;
    for (Expr.Name variable : variables) {
      inner = declare(variable, Role.VARIABLE, inner);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Expr.Argument argument = arguments.get(i);
      Expr.Name label = argument.name();
      if (label != null) {
        add(new Reference(label, Role.ARGUMENT, null, builtin), null, scope);
      }
      Expr value = argument.value();
      if (value instanceof Expr.Name name && builtin != null && lacksQuotes(builtin, call, i)) {
        add(new Reference(name, Role.UNRESOLVED, null, builtin), null, scope);
      } else if (!(value instanceof Expr.Name name && variables.contains(name))) {
        boolean integrand = label == null ? i == 0 : label.id().equals("g");
        visit(value, integrand ? inner : scope);
      }
    }
  }

  /** The flux through a boundary may depend on the unknown there, and so may a report. */
  private @Nullable Scope withUnknowns(@Nullable Scope outer) {
    Symbol operator = symbols.get(Program.OPERATOR);
    Scope scope = outer;
    for (Expr.Name name :
        operator == null ? List.<Expr.Name>of() : operator.definition.parameters()) {
      scope = new Scope(new Reference(name, Role.UNKNOWN, name, null), scope);
    }
    return scope;
  }

  /** Lets a misspelt {@code integral} bind its variable, which would else be unknown too. */
  private static @Nullable Builtin meantBinder(Expr.Call call) {
    if (call.arguments().size() < 2 || !(call.arguments().get(1).value() instanceof Expr.Name)) {
      return null;
    }
    List<Builtin> meant = Spelling.nearestBuiltins(call.callee().id(), Builtins.all());
    return meant.isEmpty() ? null : meant.get(0);
  }

  private List<Expr.Name> variables(Builtin builtin, Expr.Call call) {
    if (builtin.kind() != Builtin.Kind.OPERATOR || !binds(builtin.signatures().get(0))) {
      return List.of();
    }
    List<Expr.Name> variables = new ArrayList<>();
    Optional<Signature> signature = builtin.signatureFor(call.arguments().size());
    Map<String, Expr> bound = builtin.bind(call);
    for (Parameter parameter : signature.map(Signature::parameters).orElse(List.of())) {
      if (parameter.type() == Parameter.Type.VARIABLE
          && bound.get(parameter.name()) instanceof Expr.Name name) {
        variables.add(name);
      }
    }
    symbol.garbled |= variables.isEmpty();
    return variables;
  }

  private static boolean binds(Signature signature) {
    return signature.parameters().stream().anyMatch(p -> p.type() == Parameter.Type.VARIABLE);
  }

  /** In {@code f = file(path, column = f)} the name can only be meant as text. */
  private boolean lacksQuotes(Builtin builtin, Expr.Call call, int position) {
    if (builtin.kind() != Builtin.Kind.DATA) {
      return false;
    }
    Expr.Argument argument = call.arguments().get(position);
    Optional<Parameter> parameter = builtin.signatures().get(0).parameterOf(argument, position);
    Symbol named = symbols.get(((Expr.Name) argument.value()).id());
    return parameter.filter(p -> p.type() != Parameter.Type.VALUE).isPresent()
        && symbol.definition.parameters().isEmpty()
        && (named == null || named.equals(symbol) || named.isCoordinate() || named.isSamples());
  }

  private Scope declare(Expr.Name name, Role role, @Nullable Scope outer) {
    Reference declared = new Reference(name, role, name, null);
    add(declared, null, outer);
    return new Scope(declared, outer);
  }

  private Reference use(Expr.Name name, Expr.@Nullable Call call, @Nullable Scope scope) {
    Reference local = Scope.find(scope, name.id());
    Symbol defined = symbols.get(name.id());
    Builtin builtin = Builtins.find(name.id()).orElse(null);
    Reference reference;
    if (local != null) {
      reference = new Reference(name, local.role(), local.name(), null);
    } else if (builtin != null && (defined == null || showsThrough(builtin, defined, name, call))) {
      reference = new Reference(name, Role.BUILTIN, null, builtin);
    } else if (defined != null) {
      Builtin setting = Builtins.setting(name.id()).orElse(null);
      reference = new Reference(name, Role.DEFINITION, defined.definition.name(), setting);
      symbol.dependencies.add(defined);
    } else {
      reference = new Reference(name, Role.UNRESOLVED, null, null);
    }
    add(reference, call, scope);
    return reference;
  }

  /** A name of the user's hides a built-in, except where it cannot be what is meant. */
  private boolean showsThrough(
      Builtin builtin, Symbol defined, Expr.Name name, Expr.@Nullable Call call) {
    boolean wholeValue = name.span().start() == symbol.definition.body().span().start();
    if (builtin.kind() == Builtin.Kind.OPTION) {
      return wholeValue
          && builtin.settings().contains(symbol.id())
          && (call != null
              || (builtin.standsBare() && !isOptionOrLevel(defined.definition.body())));
    }
    if (builtin.kind() != Builtin.Kind.DATA) {
      return wholeValue && symbol.introduces != Introduction.NOTHING;
    }
    return call != null
        && defined.definition.parameters().isEmpty()
        && (defined.definition.body() instanceof Expr.Text
            || Trees.children(call).stream().anyMatch(Expr.Text.class::isInstance)
            || (wholeValue && defined.equals(symbol)));
  }

  private static boolean isOptionOrLevel(Expr value) {
    Expr head = value instanceof Expr.Call call ? call.callee() : value;
    return head instanceof Expr.Name name
        ? Builtins.find(name.id()).filter(found -> found.kind() == Builtin.Kind.OPTION).isPresent()
        : head instanceof Expr.Literal literal && literal.percent();
  }

  private void add(Reference reference, Expr.@Nullable Call call, @Nullable Scope scope) {
    symbol.uses.add(new Symbol.Use(reference, call, scope));
  }
}
