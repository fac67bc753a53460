package org.dsm.monotone.operator.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Printer;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.kernel.FilterForm;
import org.dsm.monotone.operator.kernel.Form;
import org.dsm.monotone.operator.linear.ShiftMap;
import org.dsm.monotone.operator.linear.Sparse;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/**
 * Resolves formulas on one grid: each integral, derivative and matrix product in them becomes a
 * sample of a stage, or of data if it does not depend on the unknown.
 *
 * <p>A formula is evaluated on a target: the grid, or the indices of samples or of a matrix's rows.
 */
public final class Assembler {
  /** A matrix entry costs a number and an index, and making one needs room for a copy. */
  private static final int ROOM_PER_ENTRY = 3;

  final Grid grid;
  final Conditions boundary;
  final Budget budget;
  final Notes notes;
  final Stages stages;
  final Periods periods;
  final FormCache forms;
  private final List<Term> unknowns;
  private final Integrals integrals;
  private final Differences differences;
  private final Map<Term, Term> resolved = new HashMap<>();
  private final Map<Field, Field.Nodal> fields = new HashMap<>();
  private final Map<Map.Entry<Term, Grid>, Term> gathered = new HashMap<>();
  private final Map<Integer, Grid> rowGrids = new HashMap<>();

  Assembler(
      Grid grid,
      Conditions boundary,
      List<Term> unknowns,
      Stages stages,
      FormCache forms,
      Budget budget,
      Notes notes) {
    this.forms = forms;
    this.grid = grid;
    this.boundary = boundary;
    this.unknowns = unknowns;
    this.stages = stages;
    this.budget = budget;
    this.notes = notes;
    periods = new Periods(grid, boundary, notes);
    integrals = new Integrals(this);
    differences = new Differences(this);
  }

  /** Returns a formula without the unknown at every node. The values need not be finite. */
  public static double[] tabulate(Term term, Grid grid, Budget budget, Notes notes) {
    return tabulate(term, grid, Samples.atNodes(grid, 1), budget, notes);
  }

  /** Returns such a formula at each point of the data. */
  public static double[] tabulate(
      Term term, Grid grid, Samples points, Budget budget, Notes notes) {

    Assembler assembler =
        new Assembler(
            grid, Conditions.FREE, List.of(), new Stages(budget), new FormCache(), budget, notes);
    return assembler.values(assembler.resolve(term), assembler.target(points));
  }

  /** Returns the grid that has a node for each point of the data. */
  Grid target(Samples points) {
    return points.grid().isPresent() ? grid : rows(points.points());
  }

  /** Returns the indices of so many rows. */
  Grid rows(int count) {
    return rowGrids.computeIfAbsent(count, size -> Grid.of(Axis.index("row", size)));
  }

  /** Returns the target that a formula is a function on. */
  Grid targetOf(Term term) {
    return term.uses(Variables.ROW) ? rows(Variables.rowCounts(term).get(0)) : grid;
  }

  /** Returns a resolved formula without the unknown at every node of a target. */
  double[] values(Term term, Grid target) {
    return NodeFormulas.tabulate(ofNode(within(term, target), target), target, budget);
  }

  /**
   * Returns a resolved formula as one of a target. What is one number, such as an integral between
   * fixed limits, is held at every node of the grid, and rows read it at the first.
   */
  Term within(Term term, Grid target) {
    return target.equals(grid) || !Variables.usesNode(term)
        ? term
        : Variables.move(
            term,
            here(),
            grid.axes().stream().map(axis -> Terms.constant(axis.nodes()[0])).toList());
  }

  /** Returns a formula of the row at hand as one of the node at hand of the rows' grid. */
  private Term ofNode(Term term, Grid target) {
    return target.equals(grid) ? term : term.replace(Variables.ROW, Variables.X);
  }

  /** Returns the reverse, for a field's value. */
  Term ofRow(Term term, Grid target) {
    return target.equals(grid) ? term : term.replace(Variables.X, Variables.ROW);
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
      } else if (Variables.isAtRow(term) && term.field() instanceof Field.MatrixProduct product) {
        Grid target = targetOf(term);
        result = ofRow(multiplied(product, target), target);
      } else if (term.is(Kind.SAMPLE) && term.field() instanceof Field.Projected) {
        result = new Projections(this).resolve(term);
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
    return on(term, grid);
  }

  /**
   * Resolves a formula of a target so that it reads each stage at the target's node at hand only.
   */
  Term on(Term term, Grid target) {
    Term result = within(resolve(term), target);
    Map<Term, Term> moved = new HashMap<>();
    for (Term sample : result.varyingSamples()) {
      if (!Variables.isSampleHere(sample) && !Variables.isAtRow(sample)) {
        moved.put(
            sample,
            gathered.computeIfAbsent(Map.entry(sample, target), key -> gather(sample, target)));
      }
    }
    return ofNode(moved.isEmpty() ? result : result.replace(moved), target);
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
      Term values;
      if (field instanceof Field.Difference difference) {
        values = differences.resolve(difference);
      } else if (field instanceof Field.MatrixProduct product) {
        values = multiplied(product, grid);
      } else if (field instanceof Field.Filtered filtered) {
        values = filtered(filtered);
      } else {
        values = unknowns.get(((Field.Unknown) field).index());
      }
      result =
          values.varies()
              ? stages.of(values, grid)
              : new Field.Data("data", grid, NodeFormulas.tabulate(values, grid, budget));
      fields.put(field, result);
    }
    return result;
  }

  private Term multiplied(Field.MatrixProduct product, Grid target) {
    Grid source = targetOf(product.operand());
    Term values = stages.through(product.matrix(), on(product.operand(), source), source, target);
    note(
        values,
        product.matrix() instanceof Sparse ? "sparse matrix, O(nonzeros)" : "dense matrix, O(N²)");
    return values;
  }

  private Term filtered(Field.Filtered field) {
    try {
      boolean periodic = boundary.isPeriodic();
      if (periodic) {
        notes.wrapped();
      }
      Form form =
          forms.get(
              grid,
              new FormCache.Key(
                  Terms.sample(field.of(Terms.ONE), here()), List.of(), grid.size(), periodic),
              coarse -> FilterForm.of(field.response(), grid.axis(0), periodic, budget),
              coarse -> {});
      note(field.operand(), form.name());
      return through(form.map(), field.operand());
    } catch (FormulaException fault) {
      throw fault.inIntegralOver(field.origin());
    }
  }

  /** Records how a term is applied, if it holds the unknown. */
  void note(Term term, String structure) {
    if (term.varies()) {
      notes.addStructure(structure);
    }
  }

  /** Returns a sample at another position, such as u(i − 1), as a sparse map of its stage. */
  private Term gather(Term sample, Grid target) {
    Term source = Terms.sample((Field.Nodal) sample.field());
    note(
        source,
        target.equals(grid)
            ? "values at other nodes, as a sparse matrix, O(N)"
            : "values at the samples, by interpolation, O(M)");
    boolean periodic = boundary.isPeriodic();
    Optional<Double> shift = Affine.shift(sample.argument(0), Variables.X).filter(c -> c % 1 == 0);
    if (grid.dimensions() == 1 && !grid.isContinuous() && !periodic && shift.isPresent()) {
      int offset = (int) Math.max(-grid.size(), Math.min(grid.size(), shift.get()));
      return through(new ShiftMap(grid.size(), offset), source);
    }
    budget.require(2L * ROOM_PER_ENTRY * grid.dimensions() * target.size());
    Term wrapped = periods.wrap(sample, here());
    double[] first = positions(wrapped, 0, target);
    double[] second = grid.dimensions() == 1 ? first : positions(wrapped, 1, target);
    Sampler sampler = new Sampler(grid);
    SparseMatrix.Builder matrix =
        new SparseMatrix.Builder(target.size(), grid.size(), target.size());
    Sampler.Shares entries = matrix::add;
    for (int node = 0; node < first.length; node++) {
      sampler.spread(first[node], second[node], 1, entries);
      matrix.endRow();
    }
    return stages.through(matrix.build(), atNodes(source), grid, target);
  }

  private double[] positions(Term sample, int axis, Grid target) {
    double[] positions = values(sample.argument(axis), target);
    int node = Vectors.firstNotFinite(positions);
    if (node >= 0) {
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "The position at which the unknown is taken is not finite at "
              + target.describe(node)
              + ".");
    }

    return positions;
  }

  /** A fixed part may be infinite where an if, or the boundary condition, leaves it unused. */
  void requireFinite(Operator operator) {
    if (stages.notFinite().isEmpty()) {
      return;
    }
    int node =
        Vectors.firstNotFinite(
            operator.linearize(Vectors.filled(operator.grid().size(), 0.5)).value());
    if (node >= 0) {
      Term suspect = stages.notFinite().get(0);
      String part =
          suspect.isConstant() ? "a constant" : new Printer(grid.axes(), "").print(suspect);
      boolean atEnd =
          operator.range().isGrid()
              && (node == 0 || node == grid.size() - 1)
              && grid.axis(0).kind() == Axis.Kind.EVEN;
      String advice =
          atEnd && !suspect.isConstant()
              ? " A grid made by midpoints has no node at its ends."
              : "";
      throw new FormulaException(
          FormulaException.Fault.NOT_FINITE,
          "F is not finite at %s, because of %s in it.%s"
              .formatted(operator.range().describe(node), part, advice));
    }
  }
}
