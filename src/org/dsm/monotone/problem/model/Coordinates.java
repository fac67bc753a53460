package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/** The definitions that are coordinates, and the grid that they make. */
final class Coordinates {
  static final int MOST_NODES = 100_000_000;

  /** A count that is computed, such as 0.3 / 0.001, may miss a whole number by this part. */
  private static final double ROUNDING = 1e-12;

  private final Program program;
  private final Model model;
  private final List<Definition> definitions;

  Coordinates(Program program, Model model) {
    this.program = program;
    this.model = model;
    definitions = program.definitions().stream().filter(Program::definesCoordinate).toList();
  }

  /** Returns the axis that a name is the coordinate of, or −1. */
  int axisOf(String name) {
    for (int axis = 0; axis < Math.min(2, definitions.size()); axis++) {
      if (definitions.get(axis).name().id().equals(name)) {
        return axis;
      }
    }
    return -1;
  }

  List<Definition> definitions() {
    return definitions;
  }

  Grid grid() {
    if (definitions.isEmpty()) {
      throw model.missing(
          "No grid is defined. Add a coordinate, such as x = grid(0, 1, 100).",
          "x = grid(0, 1, 100)");
    }
    if (definitions.size() > 2) {
      throw new InvalidInputException(
          Code.INVALID_GRID,
          definitions.get(2).name().span(),
          "A problem has at most two coordinates.");
    }
    Axis first = axis(definitions.get(0), 1);
    return definitions.size() == 1
        ? Grid.of(first)
        : Grid.of(first, axis(definitions.get(1), first.size()));
  }

  private Axis axis(Definition definition, int lines) {
    String name = definition.name().id();
    if (!program.isSound(name)) {
      throw model.earlierErrors();
    }
    Expr.Call call = (Expr.Call) definition.body();
    Arguments arguments = new Arguments(Builtins.find(call.callee().id()).orElseThrow(), call);
    if (arguments.callee().equals("nodes")) {
      double[] nodes = nodes(arguments.get("values"), name);
      requireRoom((double) nodes.length * lines, call.span());
      return through(name, nodes);
    }
    refuseStep(arguments);
    int count = count(arguments.get("n"), arguments.callee().equals("index") ? 1 : 2, lines);
    if (arguments.callee().equals("index")) {
      return Axis.index(name, count);
    }
    double a = model.number(arguments.get("a"));
    double b = model.number(arguments.get("b"));
    if (!Double.isFinite(b - a) || a >= b) {
      throw new InvalidInputException(
          Code.INVALID_GRID,
          call.span(),
          "The ends of a grid must be finite, and the left below the right, but they are %s and %s."
              .formatted(Numbers.brief(a), Numbers.brief(b)));
    }
    if ((b - a) / count < Math.max(Double.MIN_NORMAL, 8 * Math.ulp(Math.max(-a, b)))) {
      throw new InvalidInputException(
          Code.INVALID_GRID,
          call.span(),
          "These nodes are too close for a computer to tell apart. Measure "
              + name
              + " from a nearer origin.");
    }
    return arguments.callee().equals("grid")
        ? Axis.even(name, a, b, count)
        : Axis.midpoints(name, a, b, count);
  }

  /** Given nodes that are even but for rounding get the fast forms of an even grid. */
  private static Axis through(String name, double[] nodes) {
    Axis even = Axis.even(name, nodes[0], nodes[nodes.length - 1], nodes.length);
    double slack = 4 * Math.ulp(Vectors.maxAbs(nodes));
    for (int k = 0; k < nodes.length; k++) {
      if (Math.abs(nodes[k] - even.nodes()[k]) > slack) {
        return Axis.uneven(name, nodes);
      }
    }
    return new Axis(name, Axis.Kind.EVEN, nodes, even.weights());
  }

  /** Recognises grid(0, 1, 0.01), as a range is written elsewhere. */
  private void refuseStep(Arguments call) {
    double step = model.number(call.get("n"));
    if (call.has("a") && step > 0 && step < 1) {
      double cells = Math.rint((model.number(call.get("b")) - model.number(call.get("a"))) / step);
      if (cells >= 2 && cells < MOST_NODES) {
        String count = Long.toString((long) cells + (call.callee().equals("grid") ? 1 : 0));
        throw new InvalidInputException(
            Code.INVALID_GRID,
            call.get("n").span(),
            "This is the number of nodes, not the step. A step of %s takes %s nodes."
                .formatted(Numbers.brief(step), count),
            Fix.replace("Use " + count + " nodes", call.get("n").span(), count));
      }
    }
  }

  private int count(Expr expr, int least, int lines) {
    double count = model.number(expr);
    if (Math.rint(count) < least || Math.abs(count - Math.rint(count)) > ROUNDING * count) {
      throw new InvalidInputException(
          Code.INVALID_GRID,
          expr.span(),
          "The number of nodes must be a whole number, at least %s, but it is %s."
              .formatted(least, Numbers.brief(count)));
    }
    requireRoom(count * lines, expr.span());
    return (int) Math.rint(count);
  }

  private static void requireRoom(double nodes, Span span) {
    if (nodes > MOST_NODES) {
      double fitting = Math.min(MOST_NODES, (double) Memory.nodesThatFit());
      throw new InvalidInputException(
          Code.TOO_LARGE,
          span,
          "%s nodes are too many. A grid has at most %s, and about %s would fit in memory."
              .formatted(Numbers.brief(nodes), MOST_NODES, Memory.roundedDown(fitting)));
    }
    Memory.requireSolve((int) nodes, span);
  }

  private double[] nodes(Expr expr, String name) {
    Value value = model.meanings().value(expr, Map.of());
    if (value instanceof Value.File file) {
      return model.files().nodes(file.call(), name);
    }
    if (!(value instanceof Value.Numbers list)) {
      throw model.meanings().wrongKind(expr, "A list or a data file", value);
    }
    double[] nodes = list.values();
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
