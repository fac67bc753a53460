package org.dsm.monotone.language;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A way of writing from elsewhere that cannot be read here, and what to say about it.
 *
 * @param garbles whether the other errors on its lines are mere consequences
 * @param rewrite gives the text that is to replace a match, if that is plain
 */
record Habit(
    Pattern pattern,
    Code code,
    String message,
    boolean garbles,
    Function<Matcher, Optional<String>> rewrite) {
  /** Returns a habit within a formula. */
  static Habit term(String regex, String message) {
    return new Habit(
        compile(regex), Code.FOREIGN_SYNTAX, message, false, match -> Optional.empty());
  }

  /** Returns a habit that shapes a whole statement, and so starts a line. */
  static Habit statement(String regex, String message) {
    return term("^\\h*+(?:" + regex + ")", message).garbling();
  }

  Habit garbling() {
    return new Habit(pattern, code, message, true, rewrite);
  }

  Habit coded(Code other) {
    return new Habit(pattern, other, message, garbles, rewrite);
  }

  /** Mends it by a template, in which $1 is the first group. */
  Habit becomes(String template) {
    return becomes(
        match ->
            Optional.of(
                Pattern.compile("\\$(\\d)")
                    .matcher(template)
                    .replaceAll(
                        blank ->
                            Matcher.quoteReplacement(
                                match.group(Integer.parseInt(blank.group(1)))))));
  }

  Habit becomes(Function<Matcher, Optional<String>> replacement) {
    return new Habit(pattern, code, message, garbles, replacement);
  }

  private static Pattern compile(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE | Pattern.UNICODE_CHARACTER_CLASS);
  }
}
