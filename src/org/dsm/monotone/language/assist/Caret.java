package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.Token.Kind;
import org.jspecify.annotations.Nullable;

/** A place in a program, and what is being written there. */
public final class Caret {
  private final Program program;
  private final int offset;
  private final List<Token> statement = new ArrayList<>();
  private @Nullable Token touched;
  private boolean afterLineEnd = true;

  public Caret(Program program, int offset) {
    this.program = program;
    this.offset = offset;
    int start = 0;
    int end = program.text().length();
    for (Reference reference : program.references()) {
      if (reference.isDeclaration() && reference.role() == Reference.Role.DEFINITION) {
        int head = reference.span().start();
        start = head <= offset ? head : start;
        end = head > offset ? Math.min(end, head) : end;
      }
    }
    for (Token token : Lexer.tokens(program.text(), new Span(start, end))) {
      take(token);
    }
  }

  private void take(Token token) {
    boolean word = token.is(Kind.NAME) || token.is(Kind.COMMENT) || token.is(Kind.NUMBER);
    boolean inString = token.is(Kind.STRING) && offset <= Lexer.contentOf(token).end();
    if (token.start() < offset && (inString || (word && offset <= token.end()))) {
      touched = token;
    } else if (token.end() <= offset && !token.is(Kind.COMMENT)) {
      afterLineEnd = token.is(Kind.NEWLINE);
    }
    if (!token.is(Kind.NEWLINE) && !token.is(Kind.COMMENT)) {
      statement.add(token);
    }
  }

  Program program() {
    return program;
  }

  /** Tells whether the caret is in or at the end of a token of this kind. */
  public boolean isIn(Kind kind) {
    return touched != null && touched.is(kind);
  }

  /** Returns the word, or the content of the string, that a completion replaces. */
  public Span word() {
    if (touched == null) {
      return Span.at(offset);
    }
    if (!touched.is(Kind.STRING)) {
      return touched.span();
    }
    Span content = Lexer.contentOf(touched);
    return content.end() < touched.end() ? content : new Span(content.start(), offset);
  }

  /** Returns the part of the word that is before the caret. */
  public String prefix() {
    return program.textOf(new Span(word().start(), offset));
  }

  /** Returns the statement's tokens before the word. */
  List<Token> before() {
    int start = touched == null ? offset : touched.start();
    return statement.stream().filter(token -> token.end() <= start).toList();
  }

  /** Tells whether an opening bracket follows the word. */
  boolean isCalled() {
    return program.text().startsWith("(", word().end());
  }

  /** Tells whether a new statement begins with the word. */
  boolean startsStatement() {
    List<Token> before = before();
    if (before.isEmpty()) {
      return true;
    }
    Kind last = before.get(before.size() - 1).kind();
    int open =
        before.stream().mapToInt(t -> t.kind().opens() ? 1 : t.kind().closes() ? -1 : 0).sum();
    return afterLineEnd && open <= 0 && !last.isInfix() && last != Kind.ASSIGN;
  }

  /** Tells whether the statement goes on after the word, on the same line. */
  boolean isFollowed() {
    String rest = program.text().substring(word().end()).lines().findFirst().orElse("").strip();
    return !rest.isEmpty() && !rest.startsWith("#");
  }

  /** Returns the parameters and variables of the statement. */
  List<Reference> locals() {
    Span span =
        statement.isEmpty()
            ? Span.at(offset)
            : new Span(statement.get(0).start(), statement.get(statement.size() - 1).end());
    boolean seesUnknowns = callsOpen("neumann");
    return program.references().stream()
        .filter(r -> r.isLocal() && r.isDeclaration())
        .filter(
            r ->
                span.touches(r.span().start())
                    || (seesUnknowns && r.role() == Reference.Role.UNKNOWN))
        .toList();
  }

  private boolean callsOpen(String name) {
    Optional<OpenCall> open = call();
    while (open.isPresent() && !open.get().callee().text().equals(name)) {
      open = OpenCall.around(statement, open.get().callee().start());
    }
    return open.isPresent();
  }

  public Optional<OpenCall> call() {
    return OpenCall.around(statement, offset);
  }

  /** Returns the built-in whose call the caret is in. */
  Optional<Builtin> callee() {
    return call()
        .flatMap(
            call -> program.builtin(new Expr.Name(call.callee().text(), call.callee().span())));
  }

  /** Returns the parameter of a built-in that is being given. */
  public Optional<Parameter> parameter() {
    return callee()
        .flatMap(
            builtin ->
                call()
                    .filter(c -> !c.needsLabel())
                    .flatMap(c -> c.parameter(builtin, c.position())));
  }

  /**
   * Tells whether a path goes here: as a reader's argument, or as a string with a name of its own.
   */
  public boolean expectsPath() {
    return call().isEmpty()
        ? isIn(Kind.STRING)
            && Builtins.optionsOf(before().isEmpty() ? "" : before().get(0).text()).isEmpty()
        : parameter().filter(parameter -> parameter.type() == Parameter.Type.PATH).isPresent();
  }

  /**
   * Returns the arguments of the surrounding call that are plain text or numbers, but not this one.
   */
  public Map<String, Object> otherArguments() {
    Map<String, Object> values = new LinkedHashMap<>();
    OpenCall call = call().orElse(null);
    Builtin builtin = callee().orElse(null);
    for (int i = 0; call != null && builtin != null && i < call.arguments().size(); i++) {
      List<Token> argument = call.arguments().get(i);
      Optional<Parameter> parameter = call.parameter(builtin, i);
      if (i != call.position() && !argument.isEmpty() && parameter.isPresent()) {
        valueOf(argument.get(argument.size() - 1))
            .ifPresent(value -> values.put(parameter.get().name(), value));
      }
    }
    return values;
  }

  private Optional<Object> valueOf(Token token) {
    if (token.is(Kind.STRING)) {
      return Optional.of(program.textOf(Lexer.contentOf(token)));
    }
    if (token.is(Kind.NUMBER) && token.text().matches("\\d+")) {
      return Optional.of(Double.valueOf(token.text()));
    }
    return program
        .definition(token.text())
        .map(definition -> definition.body() instanceof Expr.Text text ? text.value() : null);
  }
}
