package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;

/**
 * One call of {@code each}, with what it stands for in each run.
 *
 * @param name that it is defined as; empty if it is part of a formula
 * @param isPattern whether its entries are matches, of files or of headings
 */
public record Each(Expr.Call call, String name, boolean isPattern, List<Entry> entries) {
  /** More data sets than this are refused. Every one is a whole solve, and a saved run. */
  public static final int MOST = 5000;

  private static final int MOST_LISTED = 60;

  /**
   * The call's value in one run.
   *
   * @param label what the user calls it
   * @param formula what takes the call's place; empty if the entry is missing or cannot be written
   * @param value a {@code String} or a {@code Double}; NaN for any other formula
   */
  public record Entry(String label, String formula, Object value) {
    static Entry ofText(String label, String text) {
      String formula =
          Stream.of('"' + text + '"', "'" + text + "'")
              .filter(quoted -> !text.isEmpty() && Lexer.isOneString(quoted))
              .findFirst()
              .orElse("");
      return new Entry(label, formula, text);
    }

    static Entry ofNumber(double number) {
      String digits = Double.toString(number).replaceFirst("\\.0(?=$|E)", "").replace('E', 'e');
      return Double.isNaN(number) ? new Entry("", "", number) : new Entry(digits, digits, number);
    }
  }

  /** Returns the calls in a program that lie in no other, in the order of the text. */
  public static List<Expr.Call> callsIn(Program program) {
    List<Expr.Call> calls = new ArrayList<>();
    FileUses.calls(program, Builtin.Kind.SERIES)
        .filter(call -> call.callee().id().equals("each"))
        .sorted(Comparator.comparingInt(call -> call.span().start()))
        .forEachOrdered(
            call -> {
              if (calls.isEmpty()
                  || calls.get(calls.size() - 1).span().end() <= call.span().start()) {
                calls.add(call);
              }
            });
    return calls;
  }

  /** Returns the edit that puts an entry in the call's place, and leaves all else on its line. */
  public Fix.Edit edit(Program program, int index) {
    String formula = entries.get(index).formula();
    long lines = program.textOf(call.span()).lines().count() - formula.lines().count();
    String padding = "\n".repeat((int) Math.max(0, lines));
    boolean isOperand = name.isEmpty() && !(entries.get(index).value() instanceof String);
    return new Fix.Edit(
        call.span(),
        isOperand || (name.isEmpty() && lines > 0)
            ? "(" + formula + padding + ")"
            : formula + padding);
  }

  /** Returns the entries in words, for the hover. */
  String description() {
    return (entries.size() == 1 ? "1 run: " : entries.size() + " runs: ")
        + entries.stream().limit(MOST_LISTED).map(Entry::label).collect(Collectors.joining(", "))
        + (entries.size() > MOST_LISTED ? ", …, " + entries.get(entries.size() - 1).label() : "")
        + ".";
  }
}
