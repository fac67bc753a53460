package org.dsm.monotone.operator.assembly;

import java.util.List;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.LowRankMap;
import org.dsm.monotone.operator.linear.Projector;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/** Resolves integrals along straight lines across a plane. */
record Projections(Assembler assembler) {
  Term resolve(Term sample) {
    Field.Projected field = (Field.Projected) sample.field();
    Grid grid = assembler.grid;
    try {
      if (!sample.variables().stream()
          .allMatch(one -> one.equals(Variables.ROW) || assembler.here().contains(one))) {
        throw new FormulaException(
            FormulaException.Fault.UNSUPPORTED,
            "A line cannot move with the variable of an integral. For a wide beam, add up a few lines with sum(..., k, -2, 2).");
      }
      // A line that is the same everywhere is walked once, and held at every node.
      Grid target = assembler.targetOf(sample);
      Grid lines = sample.variables().isEmpty() ? assembler.rows(1) : target;
      List<double[]> given = sample.arguments().stream().map(one -> finite(one, lines)).toList();
      LinearMap map =
          new Projector(grid, given.size() == 2 ? chords(given, grid) : given, assembler.budget);
      assembler.note(field.operand(), "integrals along lines, O(M√N)");
      Term values = assembler.stages.through(map, assembler.atNodes(field.operand()), grid, lines);
      return lines.equals(target)
          ? assembler.ofRow(values, target)
          : assembler.stages.through(everywhere(grid), values, lines, grid);
    } catch (FormulaException fault) {
      throw fault.inIntegralOver(field.origin());
    }
  }

  private double[] finite(Term argument, Grid lines) {
    double[] values = assembler.values(assembler.resolve(argument), lines);
    int line = Vectors.firstNotFinite(values);
    if (line >= 0) {
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "The place of the line is not finite at " + lines.describe(line) + ".");
    }
    return values;
  }

  private static LinearMap everywhere(Grid grid) {
    return new LowRankMap(
        List.of(Vectors.filled(grid.size(), 1)), List.of(new double[] {1}), grid.size());
  }

  /** Returns the ends, outside the grid, of the lines with some distances and angles. */
  private static List<double[]> chords(List<double[]> given, Grid grid) {
    double[] distances = given.get(0);
    double reach = 0;
    for (Axis axis : grid.axes()) {
      reach += Math.max(-Interpolation.start(axis), Interpolation.end(axis));
    }
    double[][] ends = new double[4][distances.length];
    for (int line = 0; line < distances.length; line++) {
      double cos = Math.cos(given.get(1)[line]);
      double sin = Math.sin(given.get(1)[line]);
      ends[0][line] = distances[line] * cos + reach * sin;
      ends[1][line] = distances[line] * sin - reach * cos;
      ends[2][line] = distances[line] * cos - reach * sin;
      ends[3][line] = distances[line] * sin + reach * cos;
    }
    return List.of(ends);
  }
}
