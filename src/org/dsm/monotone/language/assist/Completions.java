package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Signature;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.assist.Completion.Kind;

/** Works out what can be written at a caret, from the program and the table of built-ins. */
public final class Completions {
  private static final int LONGEST_DETAIL = 60;

  /** The built-ins that make a definition of their own, and cannot be part of a formula. */
  private static final Set<Builtin.Kind> WHOLE_VALUES =
      Set.of(Builtin.Kind.GRID, Builtin.Kind.SAMPLES, Builtin.Kind.UNKNOWN, Builtin.Kind.REPORT);

  private final Caret caret;
  private final Program program;
  private final List<Completion> found = new ArrayList<>();

  private Completions(Caret caret) {
    this.caret = caret;
    this.program = caret.program();
  }

  /** Returns what matches the typed prefix, the most fitting first. Files are not looked at. */
  public static List<Completion> at(Caret caret) {
    Completions completions = new Completions(caret);
    completions.collect();
    String prefix = caret.prefix();
    return completions.found.stream()
        .filter(completion -> completion.matches(prefix))
        .sorted(Comparator.comparing(completion -> !completion.name().startsWith(prefix)))
        .toList();
  }

  private void collect() {
    if (caret.isIn(Token.Kind.COMMENT) || caret.isIn(Token.Kind.NUMBER)) {
      return;
    }
    caret.parameter().ifPresent(this::choices);
    if (caret.isIn(Token.Kind.STRING)) {
      return;
    }
    if (caret.startsStatement()) {
      statements();
      return;
    }
    List<Token> before = caret.before();
    if (before.stream().noneMatch(token -> token.is(Token.Kind.ASSIGN))) {
      return;
    }
    String defined = before.get(0).text();
    boolean wholeValue = before.size() == 2;
    if (wholeValue && !Builtins.optionsOf(defined).isEmpty()) {
      Builtins.optionsOf(defined).forEach(this::builtin);
      return;
    }
    Token last = before.get(before.size() - 1);
    if (last.is(Token.Kind.COMMA) || last.is(Token.Kind.OPEN_ROUND)) {
      caret.callee().ifPresent(callee -> namedArguments(callee, caret.call().orElseThrow()));
    }
    if (caret.call().filter(OpenCall::needsLabel).isPresent()) {
      return;
    }
    optionsWithin(defined, last, before.size()).forEach(this::builtin);
    if (caret.parameter().filter(p -> p.type() == Parameter.Type.FUNCTION).isPresent()) {
      functionNames();
    } else if (caret.parameter().filter(p -> p.type() != Parameter.Type.VALUE).isPresent()) {
      definitions(definition -> definition.body() instanceof Expr.Text);
    } else {
      values(defined, wholeValue);
    }
  }

  /** Returns the options that may stand for one side, or for one function in a list. */
  private List<Builtin> optionsWithin(String defined, Token last, int tokens) {
    boolean startsValue =
        last.is(Token.Kind.COMMA)
            || last.is(Token.Kind.ASSIGN)
            || last.is(Token.Kind.OPEN_ROUND)
            || (tokens == 3 && last.is(Token.Kind.OPEN_SQUARE));
    String callee = caret.callee().map(Builtin::name).orElse("");
    List<String> names =
        switch (callee) {
          case "sides" -> List.of("dirichlet", "neumann", "initial", "periodic", "none");
          case "dirichlet" -> List.of("neumann", "none");
          default -> List.of();
        };
    if (!startsValue) {
      return List.of();
    }
    return caret.call().isEmpty() && Set.of("boundary", "bounds").contains(defined)
        ? Builtins.optionsOf(defined)
        : names.stream().flatMap(name -> Builtins.find(name).stream()).toList();
  }

  private void choices(Parameter parameter) {
    boolean quoted = caret.isIn(Token.Kind.STRING);
    if (!quoted && caret.call().flatMap(call -> call.label(call.position())).isEmpty()) {
      return;
    }
    for (String choice : parameter.choices()) {
      Completion word = Completion.word(Kind.VALUE, choice.replace("\"", ""), parameter.meaning());
      found.add(quoted ? word : word.inserting(Snippet.plain(choice)));
    }
  }

  private void statements() {
    boolean followed = caret.isFollowed();
    if (!followed && !isWritten(Program.OPERATOR)) {
      for (Template template : Template.ALL) {
        Explanation preview = Explanation.of(template.snippet().text().strip(), "");
        found.add(
            new Completion(
                Kind.TEMPLATE,
                template.name(),
                template.name(),
                template.title(),
                template.snippet(),
                () -> preview));
      }
    }
    if (!followed && program.introducing(Introduction.COORDINATE).isEmpty()) {
      Builtin grid = Builtins.find("grid").orElseThrow();
      Snippet snippet = Snippet.of("x = grid(«0», «1», «100»)");
      String label = "x = grid(a, b, n)";
      found.add(
          new Completion(
              Kind.COORDINATE, label, label, "The nodes", snippet, () -> Explanation.of(grid)));
    }
    for (Builtin setting : Builtins.all()) {
      if (setting.kind() == Builtin.Kind.SETTING && !isWritten(setting.name())) {
        String head = setting.name().equals(Program.OPERATOR) ? "F(u)" : setting.name();
        add(Kind.SETTING, setting, head, Snippet.plain(followed ? setting.name() : head + " = "));
      }
    }
  }

  /** The word being typed is a statement already, and does not count. */
  private boolean isWritten(String name) {
    return program.definition(name).filter(d -> !d.name().span().equals(caret.word())).isPresent();
  }

  private void namedArguments(Builtin callee, OpenCall call) {
    Signature signature = call.signature(callee).orElse(null);
    if (signature == null || call.position() < signature.required()) {
      return;
    }
    List<Parameter> open = new ArrayList<>(signature.parameters());
    for (int i = 0; i < call.arguments().size(); i++) {
      if (i != call.position()) {
        call.parameter(callee, i).ifPresent(open::remove);
      }
    }
    String sign = call.label(call.position()).isPresent() ? "" : " = ";
    for (Parameter parameter : open) {
      String name = parameter.name();
      found.add(
          new Completion(
              Kind.ARGUMENT,
              name,
              name + " =",
              shorten(parameter.meaning()),
              Snippet.plain(name + sign),
              () -> Explanation.ofArgument(callee, name).orElseThrow()));
    }
  }

  private void values(String defined, boolean wholeValue) {
    Set<String> hidden = new HashSet<>(Set.of(defined));
    for (Reference local : caret.locals()) {
      if (hidden.add(local.name().id())) {
        String role = local.role().name().toLowerCase(Locale.ROOT);
        found.add(
            new Completion(
                Kind.LOCAL,
                local.name().id(),
                local.name().id(),
                role,
                Snippet.plain(local.name().id()),
                () -> Explanation.of(program, local).orElseThrow()));
      }
    }
    Predicate<Definition> usable =
        d -> !hidden.contains(d.name().id()) && Builtins.optionsOf(d.name().id()).isEmpty();
    Predicate<Definition> setting = d -> Builtins.setting(d.name().id()).isPresent();
    definitions(usable.and(setting.negate()));
    boolean coordinate = wholeValue && Builtins.setting(defined).isEmpty();
    Builtins.all().stream()
        .filter(b -> b.kind() != Builtin.Kind.SETTING && b.kind() != Builtin.Kind.OPTION)
        .filter(b -> !WHOLE_VALUES.contains(b.kind()) || coordinate)
        .filter(b -> !hidden.contains(b.name()) && program.definition(b.name()).isEmpty())
        .sorted(
            Comparator.<Builtin, Boolean>comparing(
                    b -> b.kind() == Builtin.Kind.FUNCTION || b.standsBare())
                .thenComparing(
                    b -> b.kind() == Builtin.Kind.OPERATOR && !defined.equals(Program.OPERATOR)))
        .forEach(this::builtin);
    // Formulas want exp far more often than exact.
    definitions(usable.and(setting));
  }

  private void functionNames() {
    int from = found.size();
    definitions(
        d ->
            !d.name().id().equals(Program.OPERATOR)
                && (d.parameters().size() == 1
                    || program
                        .head(d.body())
                        .filter(head -> head.name().equals("table"))
                        .isPresent()));
    found.subList(from, found.size()).replaceAll(one -> one.inserting(Snippet.plain(one.name())));
  }

  private void definitions(Predicate<Definition> wanted) {
    for (Definition definition : program.definitions()) {
      if (wanted.test(definition)) {
        String name = definition.name().id();
        found.add(
            new Completion(
                program.namesPlaces(definition) ? Kind.COORDINATE : Kind.DEFINITION,
                name,
                definition.head(),
                shorten(program.textOf(definition.body().span())),
                call(name, definition.parameters().stream().map(p -> "«" + p.id() + "»").toList()),
                () -> Explanation.of(program, definition)));
      }
    }
  }

  private void builtin(Builtin builtin) {
    Kind kind = builtin.kind() == Builtin.Kind.OPTION ? Kind.VALUE : Kind.BUILTIN;
    if (builtin.standsBare()) {
      add(kind, builtin, builtin.name(), Snippet.plain(builtin.name()));
      return;
    }
    for (Signature signature : builtin.signatures()) {
      List<Parameter> required = signature.parameters().subList(0, signature.required());
      List<String> blanks =
          required.stream()
              .map(p -> p.type() == Parameter.Type.PATH ? "\"«»\"" : "«" + p.name() + "»")
              .toList();
      String label = new Signature(required, required.size()).format(builtin.name());
      add(kind, builtin, label, call(builtin.name(), blanks));
    }
  }

  private Snippet call(String name, List<String> blanks) {
    return blanks.isEmpty() || caret.isCalled()
        ? Snippet.plain(name)
        : Snippet.of(name + "(" + String.join(", ", blanks) + ")");
  }

  private void add(Kind kind, Builtin builtin, String label, Snippet snippet) {
    String detail = shorten(builtin.meaning().split("[.:](\\s|$)", 2)[0]);
    found.add(
        new Completion(
            kind, builtin.name(), label, detail, snippet, () -> Explanation.of(builtin)));
  }

  /** Returns text on one line, cut to a length that fits beside a name. */
  public static String shorten(String text) {
    String line =
        text.substring(0, Math.min(text.length(), 4 * LONGEST_DETAIL)).replaceAll("\\s+", " ");
    return line.length() <= LONGEST_DETAIL ? line : line.substring(0, LONGEST_DETAIL - 1) + "…";
  }
}
