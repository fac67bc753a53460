package org.dsm.monotone.problem.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.dsm.monotone.space.Vectors;

/** The samples that are given an {@code axis}, and so make the data a table. */
final class TableAxes {
  private final Program program;
  private final Model model;
  private final Map<String, double[]> values = new HashMap<>();

  TableAxes(Program program, Model model) {
    this.program = program;
    this.model = model;
  }

  /** Returns the table among some samples, with an axis for the first of them along each side. */
  Optional<Grid> of(List<Definition> set) {
    List<Definition> sides = set.stream().filter(one -> axisOf(one) > 0).toList();
    return sides.isEmpty()
        ? Optional.empty()
        : Optional.of(Grid.of(side(sides, 1), side(sides, 2)));
  }

  /** Returns a coordinate at each sample of its set, which in a table go row by row. */
  double[] spread(Definition samples, List<Definition> set) {
    int axis = axisOf(samples);
    double[] own = given(samples);
    if (axis == 0) {
      return own;
    }
    List<Definition> sides = set.stream().filter(one -> axisOf(one) > 0).toList();
    Axis along = side(sides, axis);
    if (own.length != along.size()) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          arguments(samples).get("values").span(),
          "'%s' has %s values, but '%s' gives the table %s along axis %s."
              .formatted(samples.name().id(), own.length, along.name(), along.size(), axis));
    }
    int columns = side(sides, 2).size();
    long cells = (long) columns * side(sides, 1).size();
    Memory.requireSolve((int) Math.min(Integer.MAX_VALUE, cells), samples.body().span());
    return IntStream.range(0, (int) cells)
        .mapToDouble(cell -> own[axis == 1 ? cell / columns : cell % columns])
        .toArray();
  }

  private Axis side(List<Definition> sides, int axis) {
    Definition first =
        sides.stream()
            .filter(one -> axisOf(one) == axis)
            .findFirst()
            .orElseThrow(() -> lacking(sides.get(sides.size() - 1), axis, sides.size() > 1));
    double[] nodes = given(first);
    return new Axis(first.name().id(), Axis.Kind.UNEVEN, nodes, Vectors.filled(nodes.length, 1));
  }

  private InvalidInputException lacking(Definition last, int axis, boolean isOneOfMany) {
    Arguments call = arguments(last);
    Span given = call.get("axis").span();
    return new InvalidInputException(
        Code.INVALID_VALUE,
        given,
        "A table has two axes, but no samples have axis = %s, which runs %s."
            .formatted(axis, axis == 1 ? "down its rows" : "across its columns"),
        isOneOfMany
            ? Fix.replace("Change to axis = " + axis, given, Integer.toString(axis))
            : Fix.replace(
                "Remove the axis",
                call.span(),
                "samples(" + program.textOf(call.get("values").span()) + ")"));
  }

  /** Returns 1 or 2, or 0 for samples that are a plain list. */
  private int axisOf(Definition samples) {
    if (!program.isSound(samples.name().id())) {
      throw model.earlierErrors();
    }
    Arguments call = arguments(samples);
    double axis = call.has("axis") ? model.number(call.get("axis")) : 0;
    if (call.has("axis") && axis != 1 && axis != 2) {
      Span span = call.get("axis").span();
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          span,
          "The axis is 1, down the rows of the table, or 2, across its columns.",
          Fix.replace("Down the rows", span, "1"),
          Fix.replace("Across the columns", span, "2"));
    }
    return (int) axis;
  }

  private double[] given(Definition samples) {
    String name = samples.name().id();
    double[] known = values.get(name);
    if (known == null) {
      known = new Column(program, model, name, false).values(arguments(samples).get("values"));
      values.put(name, known);
    }
    return known;
  }

  private static Arguments arguments(Definition samples) {
    return new Arguments(Builtins.find("samples").orElseThrow(), (Expr.Call) samples.body());
  }
}
