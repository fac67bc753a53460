package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.DenseMatrix;
import org.dsm.monotone.operator.linear.Matrix;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Lists and matrices: how they are written, and how they fit the grid. */
final class Lists {
  /** A matrix up to this size, or with few entries, is kept in the form that can be factorised. */
  private static final int SMALL = 64;

  private static final double SPARSE_FILL = 0.1;

  private final Meanings meanings;
  private final Model model;

  Lists(Meanings meanings, Model model) {
    this.meanings = meanings;
    this.model = model;
  }

  Value of(Expr.ListOf list, Map<String, Value> scope) {
    List<Value> items = list.items().stream().map(item -> meanings.value(item, scope)).toList();
    if (items.stream().noneMatch(Value.Parts.class::isInstance)) {
      return of(list, items);
    }
    List<Value.Parts> parts = items.stream().map(ComplexValues::parts).toList();
    List<Value> imaginary =
        IntStream.range(0, items.size())
            .mapToObj(
                k ->
                    items.get(k) instanceof Value.Numbers row
                        ? new Value.Numbers(row.name(), new double[row.values().length])
                        : parts.get(k).imaginary())
            .toList();
    Value.Parts whole =
        new Value.Parts(
            of(list, parts.stream().map(Value.Parts::real).toList()), of(list, imaginary));
    if (whole.real() instanceof Value.Several
        && !items.stream().allMatch(Value.Parts.class::isInstance)) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          list.span(),
          "These equations must be all complex or all real. Write a complex one as two: real(g), imag(g).");
    }
    return whole;
  }

  private Value of(Expr.ListOf list, List<Value> items) {
    if (items.isEmpty()) {
      throw new InvalidInputException(Code.SIZE_MISMATCH, list.span(), "This list is empty.");
    }
    if (areEquations(items)) {
      return new Value.Several(
          IntStream.range(0, items.size())
              .mapToObj(k -> meanings.asTerm(items.get(k), list.items().get(k)))
              .toList());
    }
    if (items.get(0) instanceof Value.Numbers) {
      return ofRows(list, items);
    }
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < items.size(); k++) {
      if (!(items.get(k) instanceof Value.Formula formula)) {
        throw meanings.wrongKind(list.items().get(k), "A number", items.get(k));
      }
      terms.add(formula.term());
    }
    if (terms.stream().allMatch(Term::isConstant)) {
      return new Value.Numbers(
          model.nameAt(list.span()), terms.stream().mapToDouble(Term::value).toArray());
    }
    requireSize(terms.size(), list.span());
    if (model.grid().dimensions() > 1 || list.items().get(0) instanceof Expr.ListOf) {
      throw new InvalidInputException(
          Code.WRONG_KIND, list.span(), "The entries of this list must be numbers.");
    }
    return new Value.Formula(byNode(terms, 0, terms.size()));
  }

  /**
   * A list of formulas with an entry for each node is a small system, and any other is equations.
   */
  private boolean areEquations(List<Value> items) {
    boolean files = items.stream().anyMatch(Value.File.class::isInstance);
    List<Term> formulas =
        items.stream()
            .flatMap(
                item ->
                    item instanceof Value.Formula formula
                        ? Stream.of(formula.term())
                        : Stream.empty())
            .toList();
    if (!files && formulas.stream().allMatch(Term::isConstant)) {
      // Rows of different lengths are no matrix, but may be the data of samples of those lengths.
      return meanings.isOfData()
          && model.sampling().hasSeveralSets()
          && items.stream()
                  .map(item -> item instanceof Value.Numbers row ? row.values().length : 0)
                  .distinct()
                  .count()
              > 1;
    }
    if (model.unknowns().size() > 1 || !meanings.isOfData()) {
      return model.unknowns().size() > 1;
    }
    Grid grid = model.grid();
    return model.sampling().isDeclared()
        || formulas.stream().anyMatch(term -> term.uses(Variables.ROW))
        || (files && model.sampling().hasMatrixRows())
        || (grid.isContinuous() && (files || grid.dimensions() > 1 || items.size() != grid.size()));
  }

  /** Returns the formula that is one of a list's formulas at each node: a system of equations. */
  private Term byNode(List<Term> terms, int from, int to) {
    if (to - from == 1) {
      return terms.get(from);
    }
    int middle = (from + to) / 2;
    Term split = Terms.constant(model.grid().axis(0).nodes()[middle]);
    return Terms.choice(
        Terms.compare(Term.Kind.LESS, Variables.X, split),
        byNode(terms, from, middle),
        byNode(terms, middle, to));
  }

  private Value ofRows(Expr.ListOf list, List<Value> items) {
    double[][] rows = new double[items.size()][];
    for (int k = 0; k < rows.length; k++) {
      Expr item = list.items().get(k);
      if (!(items.get(k) instanceof Value.Numbers numbers)) {
        throw meanings.wrongKind(item, "A row of numbers in brackets", items.get(k));
      }
      rows[k] = numbers.values();
      if (rows[k].length != rows[0].length) {
        throw new InvalidInputException(
            Code.SIZE_MISMATCH,
            item.span(),
            "Row %s has %s, but the first row has %s."
                .formatted(k + 1, entries(rows[k].length), rows[0].length));
      } else if (Vectors.firstNotFinite(rows[k]) >= 0) {
        throw new InvalidInputException(
            Code.NOT_FINITE, item.span(), "Row " + (k + 1) + " has an entry that is not finite.");
      }
    }
    return matrix(stored(new DMatrixRMaj(rows)), list.span());
  }

  /** Returns a matrix; but a single row or column is a list, and a 2-D grid's shape is a field. */
  Value matrix(Matrix matrix, Span span) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    String name = model.nameAt(span);
    Grid grid = model.grid();
    boolean field =
        grid.dimensions() == 2 && rows == grid.axis(0).size() && columns == grid.axis(1).size();

    if (field || (rows == 1) != (columns == 1)) {
      return new Value.Numbers(name, flat(matrix));
    }
    return new Value.Linear(
        operand -> product(new Field.MatrixProduct(name, matrix, operand), span),
        Optional.of(matrix));
  }

  /** The product is a function on the grid if it has a row for each node, and else of its rows. */
  private Term product(Field.MatrixProduct product, Span span) {
    Grid grid = model.grid();
    Term operand = product.operand();
    int rows = product.matrix().rows();
    int columns = product.matrix().columns();
    boolean ofRows = operand.uses(Variables.ROW);
    List<Term> point = ofRows ? List.of(Variables.ROW) : Variables.here(grid.dimensions());
    if (!point.containsAll(operand.variables())) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          span,
          "Inside an integral or a sum, take this matrix's entries, as in A(i, j) * u(j).");
    }
    for (int needed : ofRows ? Variables.rowCounts(operand) : List.of(grid.size())) {
      if (columns != needed) {
        throw new InvalidInputException(
            Code.SIZE_MISMATCH,
            span,
            "This matrix is %s × %s, but %s, so it must have %s columns."
                .formatted(
                    rows,
                    columns,
                    (ofRows ? "it multiplies %s values" : "the grid has %s nodes")
                        .formatted(needed),
                    needed),
            ofRows ? new Fix[0] : model.coordinates().resizing(columns));
      }
    }
    Sampling sampling = model.sampling();
    if (rows == grid.size()
        && !(sampling.isDeclared() && meanings.isOfData() && sampling.hasRows(rows))) {
      return Terms.sample(product, Variables.here(grid.dimensions()));
    }
    sampling.addMatrixRows(rows);
    return Terms.sample(product, List.of(Variables.ROW));
  }

  Matrix stored(DMatrix source) {
    if (source instanceof DMatrixSparseCSC sparse) {
      model.budget().require(2L * sparse.nz_length + sparse.numRows);
      DMatrixSparseCSC transposed = CommonOps_DSCC.transpose(sparse, null, null);
      transposed.indicesSorted = true;
      return new SparseMatrix(transposed);
    }
    DMatrixRMaj dense = (DMatrixRMaj) source;
    model.budget().require(dense.getNumElements());
    long nonzero = Arrays.stream(dense.data).filter(entry -> entry != 0).count();
    if (dense.numRows <= SMALL || nonzero < SPARSE_FILL * dense.getNumElements()) {
      return stored(DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0));
    }
    return new DenseMatrix(dense.get2DData());
  }

  private double[] flat(Matrix matrix) {
    long size = (long) matrix.rows() * matrix.columns();
    model
        .budget()
        .require(size <= Coordinates.MOST_NODES ? 2 * size : Long.MAX_VALUE / Double.BYTES);
    double[] values = new double[(int) size];
    matrix.forEach((row, column, value) -> values[row * matrix.columns() + column] = value);
    return values;
  }

  /** Returns a list's or a matrix's entries if a call reads them by index, not by coordinate. */
  Optional<Field.Data> byIndex(Value value) {
    if (value instanceof Value.Numbers list && list.values().length != model.grid().size()) {
      return Optional.of(
          new Field.Data(
              list.name(), Grid.of(Axis.index("i", list.values().length)), list.values()));
    }
    if (value instanceof Value.Linear linear) {
      return linear
          .entries()
          .map(
              matrix -> {
                double[] entries = flat(matrix);
                return new Field.Data(
                    "A",
                    Grid.of(Axis.index("i", matrix.rows()), Axis.index("j", matrix.columns())),
                    entries);
              });
    }
    return Optional.empty();
  }

  /** Returns the list that comes of combining a list with one number, which needs no grid. */
  Optional<Value> withNumber(Expr.BinaryOp op, Value left, Value right) {
    boolean listFirst = left instanceof Value.Numbers;
    if ((listFirst ? left : right) instanceof Value.Numbers list
        && (listFirst ? right : left) instanceof Value.Formula number
        && number.term().isConstant()) {
      Term formula =
          listFirst
              ? Arithmetic.of(op, Variables.X, number.term())
              : Arithmetic.of(op, number.term(), Variables.X);
      return Optional.of(
          new Value.Numbers(list.name(), Evaluator.tabulate(formula, Variables.X, list.values())));
    }
    return Optional.empty();
  }

  Term onGrid(Value.Numbers list, Span span) {
    requireSize(list.values().length, span);
    return Terms.sample(new Field.Data(list.name(), model.grid(), list.values()));
  }

  private void requireSize(int size, Span span) {
    if (size != model.grid().size()) {
      throw new InvalidInputException(
          Code.SIZE_MISMATCH,
          span,
          "This list has %s, but it needs one for each node, and the grid has %s."
              .formatted(entries(size), model.grid().size()));
    }
  }

  private static String entries(int count) {
    return count + (count == 1 ? " entry" : " entries");
  }
}
