package org.dsm.monotone.problem.model;

import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;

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
    definitions = program.introducing(Introduction.COORDINATE);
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
    if (!model.hasFunction()) {
      return Grid.of(
          Axis.index("constant", program.introducing(Introduction.UNKNOWN_CONSTANT).size()));
    } else if (definitions.isEmpty()) {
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
    return axis((Expr.Call) definition.body(), name, lines);
  }

  /** Returns the axis that a call of grid, or one of its kind, makes. */
  Axis axis(Expr.Call call, String name, int lines) {
    Arguments arguments = new Arguments(Builtins.find(call.callee().id()).orElseThrow(), call);
    if (arguments.callee().equals("nodes")) {
      Axis given = new GivenNodes(program, model, name).of(arguments.get("values"));
      requireRoom((double) given.size() * lines, call.span());
      return given;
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
    boolean logarithmic = arguments.callee().equals("loggrid");
    if (logarithmic && (a < Double.MIN_NORMAL || !Double.isFinite(b / a))) {
      Span left = arguments.get("a").span();
      String small = Numbers.brief(b / 1000);
      throw new InvalidInputException(
          Code.INVALID_GRID,
          left,
          "A logarithmic grid must start above 0, and not too close to it, but it starts at %s."
              .formatted(Numbers.brief(a)),
          Stream.of(
                  Fix.replace("Start at " + small, left, small),
                  Fix.replace("Use even nodes", call.callee().span(), "grid"))
              .skip(b > 0 ? 0 : 1)
              .toArray(Fix[]::new));
    }
    if ((b - a) / count < Math.max(Double.MIN_NORMAL, 8 * Math.ulp(Math.max(-a, b)))) {
      throw new InvalidInputException(
          Code.INVALID_GRID,
          call.span(),
          "These nodes are too close for a computer to tell apart. Measure "
              + name
              + " from a nearer origin.");
    }
    if (logarithmic) {
      return Axis.logarithmic(name, a, b, count);
    }
    return arguments.callee().equals("grid")
        ? Axis.even(name, a, b, count)
        : Axis.midpoints(name, a, b, count);
  }

  /** Recognises grid(0, 1, 0.01), as a range is written elsewhere. */
  private void refuseStep(Arguments call) {
    double step = model.number(call.get("n"));
    if (call.has("a") && !call.callee().equals("loggrid") && step > 0 && step < 1) {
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

  /** Returns the fixes that make one of two grids the samples, given a call with one argument. */
  Fix[] asSamples(Expr.Call call) {
    List<Definition> others =
        definitions.stream()
            .filter(
                grid ->
                    Trees.nodes(call).stream()
                        .noneMatch(
                            node ->
                                node instanceof Expr.Name name
                                    && name.id().equals(grid.name().id())))
            .toList();
    Stream<Definition> used =
        others.stream()
            .filter(
                grid ->
                    program
                        .definition(Program.OPERATOR)
                        .filter(
                            operator ->
                                FileUses.reaches(
                                    program,
                                    operator.body(),
                                    name -> name.id().equals(grid.name().id())))
                        .isPresent());
    return Stream.concat(used, others.stream()).distinct().map(this::asSamples).toArray(Fix[]::new);
  }

  private Fix asSamples(Definition grid) {
    String label = "Make '" + grid.name().id() + "' the samples";
    Expr.Call call = (Expr.Call) grid.body();
    return call.callee().id().equals("nodes")
        ? Fix.replace(label, call.callee().span(), "samples")
        : Fix.replace(label, call.span(), "samples(" + program.textOf(call.span()) + ")");
  }

  /** Returns the fix that gives an index grid another size, if the grid is one. */
  Fix[] resizing(int size) {
    return definitions.size() == 1
            && definitions.get(0).body() instanceof Expr.Call call
            && call.callee().id().equals("index")
        ? new Fix[] {Fix.replace("Use " + size + " unknowns", call.span(), "index(" + size + ")")}
        : new Fix[0];
  }
}
