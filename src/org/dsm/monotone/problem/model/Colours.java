package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Grid;

/**
 * A picture that is read with {@code channel = "all"}. It is the data of three equations, and an F
 * of one function is applied to each of three.
 */
final class Colours {
  private Colours() {}

  /** Returns whether the data is such a picture, and F is written for one colour. */
  static boolean splitOperator(Program program) {
    return program.definition(Program.OPERATOR).filter(f -> f.parameters().size() == 1).isPresent()
        && FileUses.calls(program, Builtin.Kind.DATA)
            .filter(call -> channel(program, call).isPresent())
            .anyMatch(
                call ->
                    program
                        .definition("f")
                        .filter(f -> FileUses.reaches(program, f.body(), call.callee()::equals))
                        .isPresent());
  }

  /** Returns a call for each colour, or none if this one does not read them all. */
  static List<Expr.Call> each(Program program, Expr.Call call) {
    return channel(program, call)
        .map(all -> Grid.COLOURS.stream().map(colour -> with(call, all, colour)).toList())
        .orElse(List.of());
  }

  private static Optional<Expr> channel(Program program, Expr.Call call) {
    return program
        .head(call)
        .filter(reader -> reader.name().equals("file"))
        .map(reader -> reader.bind(call).get("channel"))
        .filter(
            given ->
                FileUses.resolved(program, given) instanceof Expr.Text text
                    && text.value().equalsIgnoreCase("all"));
  }

  private static Expr.Call with(Expr.Call call, Expr all, String colour) {
    Expr one = new Expr.Text(colour, all.span());
    return new Expr.Call(
        call.callee(),
        call.arguments().stream()
            .map(given -> given.value().equals(all) ? new Expr.Argument(given.name(), one) : given)
            .toList(),
        call.span());
  }
}
