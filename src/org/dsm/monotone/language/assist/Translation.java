package org.dsm.monotone.language.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;

/** Mends all habits from other languages in one step, for text that was pasted from a script. */
public final class Translation {
  /** One mend can bring the next to light. */
  private static final int MOST_ROUNDS = 8;

  /** Each round is a parse, and the user waits for it. */
  private static final int LONGEST_TEXT = 20_000;

  private Translation() {}

  /** Returns the fix, if it does more than a single habit's own would. */
  public static Optional<Fix> of(Program program) {
    Program current = program;
    int mended = 0;
    for (int round = 0; round < MOST_ROUNDS && current.text().length() <= LONGEST_TEXT; round++) {
      List<Fix> fixes = plainFixes(current);
      if (fixes.isEmpty()) {
        break;
      }
      mended += fixes.size();
      List<Fix.Edit> edits = fixes.stream().flatMap(fix -> fix.edits().stream()).toList();
      current = Program.parse(new Fix("", edits).applyTo(current.text()));
    }
    Span all = new Span(0, program.text().length());
    return mended < 2
        ? Optional.empty()
        : Optional.of(
            Fix.replace("Translate the whole file (" + mended + " changes)", all, current.text()));
  }

  /** Returns the fixes that leave no choice and keep clear of one another. */
  private static List<Fix> plainFixes(Program program) {
    List<Fix> fixes = new ArrayList<>();
    int taken = 0;
    for (Diagnostic diagnostic : program.diagnostics()) {
      if (diagnostic.code() == Code.FOREIGN_SYNTAX && diagnostic.fixes().size() == 1) {
        Fix fix = diagnostic.fixes().get(0);
        if (fix.edits().stream().mapToInt(edit -> edit.span().start()).min().orElse(0) >= taken) {
          fixes.add(fix);
          taken = fix.edits().stream().mapToInt(edit -> edit.span().end()).max().orElse(taken);
        }
      }
    }
    return fixes;
  }
}
