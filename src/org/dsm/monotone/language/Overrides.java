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
