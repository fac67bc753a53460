package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.language.Span;

/** Turns lines into comments and back. */
public final class Comments {
  private static final Pattern LINE =
      Pattern.compile("^\\h*(?=[^\\s\\h])(#[ ]?)?", Pattern.MULTILINE);

  private Comments() {}

  /** Uncomments the selected lines if all are comments, and else comments them. Blank ones stay. */
  public static Fix toggle(String text, Span selection) {
    LineIndex lines = LineIndex.of(text);
    int first = lines.line(selection.start());
    // A selection that ends at the start of a line does not take that line in.
    int last = lines.line(Math.max(selection.start(), selection.end() - 1));
    List<Fix.Edit> adding = new ArrayList<>();
    List<Fix.Edit> removing = new ArrayList<>();
    for (Matcher line = LINE.matcher(text); line.find() && lines.line(line.start()) <= last; ) {
      if (lines.line(line.start()) >= first) {
        adding.add(new Fix.Edit(Span.at(line.start()), "# "));
        if (line.group(1) != null) {
          removing.add(new Fix.Edit(new Span(line.start(1), line.end(1)), ""));
        }
      }
    }
    return new Fix("Toggle Comment", removing.size() == adding.size() ? removing : adding);
  }
}
