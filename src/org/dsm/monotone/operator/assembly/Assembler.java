package org.dsm.monotone.operator.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.linear.ShiftMap;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Resolves formulas on one grid: each integral, derivative and matrix product in them becomes a
 * sample of a stage, or of data if it does not depend on the unknown.
 */
public final class Assembler {
  /** A matrix entry costs a number and an index, and making one needs room for a copy. */
  private static final int ROOM_PER_ENTRY = 3;

  final Grid grid;
  final Boundary boundary;
  final Budget budget;
  final Notes notes;
  final Stages stages;
  final Periods periods;
  private final Term unknown;
  private final Integrals integrals;
  private final Differences differences;
  private final Map<Term, Term> resolved = new HashMap<>();
  private final Map<Field, Field.Nodal> fields = new HashMap<>();
  private final Map<Term, Term> gathered = new HashMap<>();

  Assembler(Grid grid, Boundary boundary, Term unknown, Stages stages, Budget budget, Notes notes) {
    this.grid = grid;
    this.boundary = boundary;
    this.unknown = unknown;
    this.stages = stages;
    this.budget = budget;
    this.notes = notes;
    periods = new Periods(grid, boundary, notes);
    integrals = new Integrals(this);
    differences = new Differences(this);
  }

  /** Returns a formula without the unknown at every node. The values need not be finite. */
  public static double[] tabulate(Term term, Grid grid, Budget budget, Notes notes) {
    Boundary free = Boundary.of(Boundary.Kind.FREE);
    Assembler assembler = new Assembler(grid, free, Terms.ZERO, new Stages(budget), budget, notes);
    return NodeFormulas.tabulate(assembler.resolve(term), grid, budget);
  }

  List<Term> here() {
    return Variables.here(grid.dimensions());
  }

  /** Resolves a formula, which may use the variables of the integral that it stands in. */
  Term resolve(Term term) {
    Term result = resolved.get(term);
    if (result == null) {
      budget.checkCancelled();
      if (term.is(Kind.INTEGRAL)) {
        result = integrals.resolve(term);
      } else if (term.is(Kind.SAMPLE)) {
        result =
            Terms.sample(
                nodal(term.field()), term.arguments().stream().map(this::resolve).toList());
      } else {
        result = term.map(this::resolve);
      }
      resolved.put(term, result);
    }
    return result;
  }

  /** Resolves a formula of the node at hand so that it reads each stage at that node only. */
  Term atNodes(Term term) {
    Term result = resolve(term);
    Map<Term, Term> moved = new HashMap<>();
    for (Term sample : result.varyingSamples()) {
      if (!Variables.isSampleHere(sample)) {
        moved.put(sample, gathered.computeIfAbsent(sample, this::gather));
      }
    }
    return moved.isEmpty() ? result : result.replace(moved);
  }

  /** Returns a linear map of a formula of the node at hand. */
  Term through(LinearMap map, Term operand) {
    return stages.through(map, atNodes(operand), grid, grid);
  }

  /** Makes sure of the memory for a sparse matrix with so many entries in each row. */
  void requireSparse(int entriesPerRow) {
    budget.require((long) ROOM_PER_ENTRY * entriesPerRow * grid.size());
  }

  private Field.Nodal nodal(Field field) {
    if (field instanceof Field.Nodal nodal) {
      return nodal;
    }
    Field.Nodal result = fields.get(field);
    if (result == null) {
      Term values = unknown;
      if (field instanceof Field.Difference difference) {
        values = differences.resolve(difference);
      } else if (field instanceof Field.MatrixProduct product) {
        values = through(product.matrix(), product.operand());
        note(
            values,
            product.matrix() instanceof Sparse
                ? "sparse matrix, O(nonzeros)"
                : "dense matrix, O(N²)");
      }
      result =
          values.varies()
              ? stages.of(values, grid)
              : new Field.Data("data", grid, NodeFormulas.tabulate(values, grid, budget));
      fields.put(field, result);
    }
    return result;
  }

  /** Records how a term is applied, if it holds the unknown. */
  void note(Term term, String structure) {
    if (term.varies()) {
      notes.addStructure(structure);
    }
  }

  /** Returns a sample at another position, such as u(i − 1), as a sparse map of its stage. */
  private Term gather(Term sample) {
    Term source = Terms.sample((Field.Nodal) sample.field());
    note(source, "values at other nodes, as a sparse matrix, O(N)");
    boolean periodic = boundary.is(Boundary.Kind.PERIODIC);
    Optional<Double> shift = Affine.shift(sample.argument(0), Variables.X).filter(c -> c % 1 == 0);
    if (grid.dimensions() == 1 && !grid.isContinuous() && !periodic && shift.isPresent()) {
      int offset = (int) Math.max(-grid.size(), Math.min(grid.size(), shift.get()));
      return through(new ShiftMap(grid.size(), offset), source);
    }
    requireSparse(2 * grid.dimensions());
    Term wrapped = periods.wrap(sample, here());
    double[] first = positions(wrapped, 0);
    double[] second = grid.dimensions() == 1 ? first : positions(wrapped, 1);
    Sampler sampler = new Sampler(grid);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(grid.size(), grid.size(), grid.size());
    Sampler.Shares entries = matrix::add;
    for (int node = 0; node < first.length; node++) {
      sampler.spread(first[node], second[node], 1, entries);
      matrix.endRow();
    }
    return through(matrix.build(), source);
  }

  private double[] positions(Term sample, int axis) {
    double[] positions = NodeFormulas.tabulate(sample.argument(axis), grid, budget);
    int node = Vectors.firstNotFinite(positions);
    if (node >= 0) {
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "The position at which the unknown is taken is not finite at "
              + grid.describe(node)
              + ".");
    }

    return positions;
  }
}
