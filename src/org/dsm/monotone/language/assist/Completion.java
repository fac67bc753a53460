package org.dsm.monotone.language.assist;

import java.util.function.Supplier;

/**
 * Something that can be written at a caret.
 *
 * @param name what the typed prefix is matched against
 * @param label the name with its parameters
 * @param detail a few words beside the label
 */
public record Completion(
    Kind kind,
    String name,
    String label,
    String detail,
    Snippet snippet,
    Supplier<Explanation> explanation) {

  /** What is completed; it decides the icon. */
  public enum Kind {
    FILE,
    VALUE,
    ARGUMENT,
    LOCAL,
    COORDINATE,
    DEFINITION,
    TEMPLATE,
    SETTING,
    BUILTIN
  }

  /** Returns a completion that inserts its own name. */
  public static Completion word(Kind kind, String name, String detail) {
    return new Completion(
        kind, name, name, detail, Snippet.plain(name), () -> Explanation.of(name, detail));
  }

  /** Tells whether the name, or a word in it, starts with the prefix in any case. */
  public boolean matches(String prefix) {
    for (int i = 0; i < name.length(); i++) {
      boolean wordStart = i == 0 || " _".indexOf(name.charAt(i - 1)) >= 0;
      if (wordStart && name.regionMatches(true, i, prefix, 0, prefix.length())) {
        return true;
      }
    }
    return false;
  }

  /** Returns this completion with other text to insert. */
  public Completion inserting(Snippet other) {
    return new Completion(kind, name, label, detail, other, explanation);
  }
}
