package org.dsm.monotone.problem.model;

import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/** Makes the axis of {@code nodes(values)}. */
final class GivenNodes {
  private final Program program;
  private final Model model;
  private final String name;

  GivenNodes(Program program, Model model, String name) {
    this.program = program;
    this.model = model;
    this.name = name;
  }

  Axis of(Expr expr) {
    Column column = new Column(program, model, name, FileUses.countReads(program, expr) == 1);
    Value value = column.value(expr);
    if (value instanceof Value.File file) {
      return through(model.files().nodes(file.call(), name));
    }
    if (value instanceof Value.Numbers list) {
      return through(rising(list.values(), expr));
    }
    double[] nodes = column.values(expr);
    boolean reversed = !column.files().isEmpty() && nodes[0] > nodes[nodes.length - 1];
    Axis axis = through(rising(reversed ? FileReads.reversed(nodes) : nodes, expr));
    Axis inFile = Axis.index("row", nodes.length);
    if (FileUses.countReads(program, expr) == 1 && column.files().size() == 1) {
      Term read = column.files().values().iterator().next();
      inFile = through(((Field.Nodal) read.field()).values());
      // A change of origin or unit keeps even nodes even, whatever it does to their rounding.
      if (inFile.isEvenlySpaced()
          && Affine.of(((Value.Formula) value).term(), read, read).isPresent()) {
        axis = Axis.even(name, axis.nodes()[0], axis.nodes()[nodes.length - 1], nodes.length);
      }
    }
    for (Expr.Call call : column.files().keySet()) {
      model.files().gaveNodes(call, inFile, reversed);
    }
    return axis;
  }

  /** Given nodes that are even but for rounding get the fast forms of an even grid. */
  private Axis through(double[] nodes) {
    Axis even = Axis.even(name, nodes[0], nodes[nodes.length - 1], nodes.length);
    double slack = 4 * Math.ulp(Vectors.maxAbs(nodes));
    for (int k = 0; k < nodes.length; k++) {
      if (Math.abs(nodes[k] - even.nodes()[k]) > slack) {
        return Axis.uneven(name, nodes);
      }
    }
    return new Axis(name, Axis.Kind.EVEN, nodes, even.weights());
  }

  private static double[] rising(double[] nodes, Expr expr) {
    if (nodes.length < 2 || Vectors.firstNotFinite(nodes) >= 0) {
      throw new InvalidInputException(
          Code.INVALID_GRID, expr.span(), "A grid needs at least 2 nodes, all finite.");
    }
    for (int k = 1; k < nodes.length; k++) {
      if (nodes[k] <= nodes[k - 1]) {
        throw new InvalidInputException(
            Code.INVALID_GRID,
            expr instanceof Expr.ListOf items && items.items().size() > k
                ? items.items().get(k).span()
                : expr.span(),
            "The nodes must rise, but node %s is %s, after %s."
                .formatted(k + 1, Numbers.brief(nodes[k]), Numbers.brief(nodes[k - 1])));
      }
    }
    return nodes;
  }
}
