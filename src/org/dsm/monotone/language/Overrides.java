package org.dsm.monotone.language;

import java.util.List;

/** Replaces or adds statements, as {@code --set} does. */
public final class Overrides {
  private Overrides() {}

  /**
   * Returns the text with each statement in place of the definition of its name, or at the end. All
   * other statements stay on their lines.
   *
   * @throws InvalidInputException if an override is not one well-formed statement
   */
  public static String apply(String text, List<String> statements) {
    String result = text;
    for (String statement : statements) {
      result = apply(result, statement);
    }
    return result;
  }

  private static String apply(String text, String override) {
    Definition replacement = parseOne(override);
    String statement = override.substring(replacement.span().start(), replacement.span().end());
    if (text.length() > Limits.TEXT_LENGTH) {
      return text;
    }
    for (Statement old : Parser.parse(text, new Reporter())) {
      if (old.definition().name().id().equals(replacement.name().id())) {
        Span span = old.definition().span();
        long lines = text.substring(span.start(), span.end()).lines().count();
        String padding = "\n".repeat((int) Math.max(0, lines - statement.lines().count()));
        return Fix.replace("", span, statement + padding).applyTo(text);
      }
    }
    boolean atLineStart = text.isEmpty() || Characters.endsLine(text.charAt(text.length() - 1));
    return text + (atLineStart ? "" : "\n") + statement + "\n";
  }

  /**
   * Returns the edit that puts one statement in the place of its name's definition, or at the end.
   */
  public static Fix.Edit setting(Program program, String statement) {
    return program
        .definition(parseOne(statement).name().id())
        .map(old -> new Fix.Edit(old.span(), statement))
        .orElseGet(
            () ->
                new Fix.Edit(
                    Span.at(program.text().length()),
                    (program.text().endsWith("\n") ? "" : "\n") + statement + "\n"));
  }

  /** Returns the edit that gives a call of a built-in an argument, or changes the one it has. */
  public static Fix.Edit argument(Program program, Expr call, String name, String value) {
    String named = name + " = " + value;
    if (!(call instanceof Expr.Call written)) {
      return new Fix.Edit(Span.at(call.span().end()), "(" + named + ")");
    }
    Expr old = program.head(call).orElseThrow().bind(written).get(name);
    List<Expr> given = Trees.children(call);
    return old != null
        ? new Fix.Edit(old.span(), value)
        : given.isEmpty()
            ? new Fix.Edit(Span.at(call.span().end() - 1), named)
            : new Fix.Edit(Span.at(given.get(given.size() - 1).span().end()), ", " + named);
  }

  private static Definition parseOne(String override) {
    Reporter reporter = new Reporter();
    List<Statement> parsed = Parser.parse(override, reporter);
    List<Diagnostic> errors = reporter.inTextOrder();
    if (errors.isEmpty() && parsed.size() == 1) {
      return parsed.get(0).definition();
    }
    String cause = errors.isEmpty() ? "Write 'name = expression'." : errors.get(0).message();
    throw new InvalidInputException(
        Code.SYNTAX,
        Span.at(0),
        "The override " + Reporter.quote(override) + " is not one statement. " + cause);
  }
}
