package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dsm.monotone.language.Token.Kind;

/** Reads on through a list written as {@code [1 2; 3 4]}, and offers one fix for all of it. */
final class ListHabits {
  private static final Pattern AMBIGUOUS =
      Pattern.compile("[\\w.)]\\s[-+−]\\S|\\d[\\p{L}(&&[^eE]]");

  private final Token opening;
  private final List<Fix.Edit> edits = new ArrayList<>();
  private final List<Fix.Edit> semicolons = new ArrayList<>();

  ListHabits(Token opening) {
    this.opening = opening;
  }

  /** Tells whether another item follows without a comma, and steps to it. */
  boolean accept(Cursor cursor) {
    Token next = cursor.peek();
    if (cursor.accept(Kind.SEMICOLON)) {

      semicolons.add(new Fix.Edit(next.span(), ","));
      edits.add(new Fix.Edit(new Span(next.start(), cursor.peek().start()), "], ["));
      return true;
    }
    if (next.is(Kind.NUMBER) || next.is(Kind.NAME) || next.kind().opens()) {
      edits.add(new Fix.Edit(Span.at(cursor.previous().end()), ","));
      return true;
    }
    return false;
  }

  /** Reports the list, which the cursor has just left, if it lacked commas. */
  void report(Cursor cursor, String text, int items) {
    if (edits.isEmpty()) {
      return;
    }
    Span list = cursor.since(opening.start());
    if (semicolons.size() == items - 1) {
      // A column is a plain list.
      edits.clear();
      edits.addAll(semicolons);
    } else if (!semicolons.isEmpty()) {
      edits.add(0, new Fix.Edit(Span.at(list.start()), "["));
      edits.add(new Fix.Edit(Span.at(list.end()), "]"));
    }
    // In [1 -2] the sign could start an item, and in [2x] a product is meant: no fix is plain.
    boolean plain = !AMBIGUOUS.matcher(text).region(list.start(), list.end()).find();
    cursor.slip(
        Code.FOREIGN_SYNTAX,
        list,
        "Write a list as [1, 2] and a matrix as [[1, 2], [3, 4]], with '*' in every product.",
        plain ? new Fix[] {new Fix("Insert the commas", List.copyOf(edits))} : new Fix[0]);
  }
}
