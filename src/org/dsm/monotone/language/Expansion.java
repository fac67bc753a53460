package org.dsm.monotone.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures each formula as if all definitions in it were written out, without writing them out. A
 * function's size is linear in the sizes of its arguments, so one pass in dependency order does it.
 */
final class Expansion {
  /** A size of {@code terms} plus, for each parameter, {@code copies} of its argument. */
  private static final class Size {
    private final double[] copies;
    private double terms;
    private int depth;

    Size(int parameters) {
      copies = new double[parameters];
    }
  }

  private final Map<Expr.Name, Size> sizes = new HashMap<>();
  private final Map<Expr.Name, Expr.Name> declarations = new HashMap<>();
  private final Map<Expr.Name, Integer> parameters = new HashMap<>();
  private final Reporter reporter;

  Expansion(Reporter reporter) {
    this.reporter = reporter;
  }

  /** Checks a symbol whose dependencies have all passed, and tells whether it passes too. */
  boolean admits(Symbol symbol) {
    if (symbol.constant) {
      // It is worked out once, in dependency order, and is one number wherever it is used.
      return true;
    }
    declarations.clear();
    parameters.clear();
    for (Symbol.Use use : symbol.uses) {
      Expr.Name declaration = use.reference().declaration();
      if (declaration != null) {
        declarations.put(use.name(), declaration);
      }
    }
    Definition definition = symbol.definition;
    definition.parameters().forEach(parameter -> parameters.put(parameter, parameters.size()));
    Size size = new Size(parameters.size());
    size.depth = measure(definition.body(), 1, size);
    sizes.put(definition.name(), size);
    String excess;
    if (size.terms + Arrays.stream(size.copies).sum() > Limits.EXPANDED_SIZE) {
      excess = "has more than " + Limits.EXPANDED_SIZE + " terms.";
    } else if (size.depth > Limits.DEPTH) {
      excess = "is more than " + Limits.DEPTH + " operations deep.";
    } else {
      return true;
    }
    reporter.report(
        Code.TOO_LARGE,
        definition.name().span(),
        "With the definitions it uses written out, " + Reporter.quote(symbol.id()) + " " + excess);
    return false;
  }

  /** Adds so many copies of a node to the total, and returns the node's depth. */
  private int measure(Expr node, double copies, Size total) {
    Expr.Name name = node instanceof Expr.Call call ? call.callee() : null;
    Expr.Name declaration = declarations.get(node instanceof Expr.Name bare ? bare : name);
    Size named = sizes.get(declaration);
    Integer parameter = parameters.get(declaration);
    if (parameter != null) {
      total.copies[parameter] += copies;
    } else {
      total.terms += copies * (named == null ? 1 : named.terms);
    }
    int depth = 0;
    List<Expr> children = Trees.children(node);
    for (int i = 0; i < children.size(); i++) {
      if (node instanceof Expr.ListOf && isNumber(children.get(i))) {
        continue;
      }
      depth = Math.max(depth, 1 + measure(children.get(i), copies * repeats(named, i), total));
    }
    return depth + (named == null ? 0 : named.depth + 1);
  }

  /** A field that is called has its coordinates replaced, and any of its terms may be one. */
  private static double repeats(@Nullable Size callee, int argument) {
    if (callee == null) {
      return 1;
    }
    return Math.max(
        1, argument < callee.copies.length ? callee.copies[argument] : callee.terms / 2);
  }

  private static boolean isNumber(Expr item) {
    return (item instanceof Expr.Unary signed ? signed.operand() : item) instanceof Expr.Literal;
  }
}
