package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;

/** Parses kernels for the tests of the layers below, which know no language. */
public final class Formulas {
  private Formulas() {}

  /** Returns a formula in the unknown u on the unit interval. */
  static Term operator(String text) {
    Program program = Models.parse("x = grid(0, 1, 9); F(u) = " + text);
    Value unknown = new Value.Formula(Terms.sample(Field.Unknown.INSTANCE, Variables.here(1)));
    return new Model(program, Path.of("."), () -> false)
        .meanings()
        .term(program.definition("F").orElseThrow().body(), Map.of("u", unknown));
  }

  /** Returns a formula in x and y on one axis, or in x, y, s and t on two. */
  public static Term parse(String text, int dimensions) {
    Program program = Models.parse("k(x, y, s, t) = " + text);
    List<Term> variables =
        List.of(
            Variables.X,
            dimensions == 1 ? Variables.Y : Variables.node(1),
            Variables.source(0),
            Variables.source(1));
    Definition kernel = program.definition("k").orElseThrow();
    Map<String, Value> scope = new HashMap<>();
    for (int k = 0; k < variables.size(); k++) {
      scope.put(kernel.parameters().get(k).id(), new Value.Formula(variables.get(k)));
    }
    return new Model(program, Path.of("."), () -> false).meanings().term(kernel.body(), scope);
  }
}
