package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.NodeFormulas;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.operator.graph.UrysohnStage;
import org.dsm.monotone.operator.kernel.DenseForm;
import org.dsm.monotone.operator.kernel.Form;
import org.dsm.monotone.operator.kernel.KernelForms;
import org.dsm.monotone.operator.kernel.SampleForms;
import org.dsm.monotone.operator.kernel.TableForms;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.operator.quadrature.PlaneQuadrature;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/** Resolves integrals and sums, each into linear integrals of pointwise functions where it can. */
final class Integrals {
  /** A limit may pass the grid's end by this part of the domain without a warning. */
  private static final double ROUNDING = 1e-6;

  private static final double WIDE_RANGE = 1e3;

  private final Assembler assembler;
  private final Grid grid;

  Integrals(Assembler assembler) {
    this.assembler = assembler;
    grid = assembler.grid;
  }

  Term resolve(Term integral) {
    try {
      if (Rearranging.needsTwoPoints(integral)) {
        return assembler.resolve(Rearranging.ofTwoPoints(integral, grid));
      }
      List<Term> point = pointWith(integral::uses);
      if (!point.equals(assembler.here())) {
        Term here = assembler.resolve(Variables.move(integral, point, assembler.here()));
        return Variables.move(here, assembler.here(), point);
      }
      return ofNode(integral);
    } catch (FormulaException fault) {
      throw fault.inIntegralOver(integral.argument(1));
    }
  }

  /** Returns the node at hand, but with the variables of integration that pass a test. */
  private List<Term> pointWith(Predicate<Term> test) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(
            axis ->
                test.test(Variables.source(axis)) ? Variables.source(axis) : Variables.node(axis))
        .toList();
  }

  private Term ofNode(Term integral) {
    Grid target = assembler.targetOf(integral);
    List<Limits> limits = new ArrayList<>();
    Term integrand = assembler.within(assembler.resolve(open(integral, limits)), target);
    limits.sort(Comparator.comparingInt(Limits::axis));
    for (int k = 0; k < limits.size(); k++) {
      Rearranging.Substituted moved = Rearranging.withUnknownAtSource(integrand, limits.get(k));
      integrand = moved.integrand();
      limits.set(k, moved.limits());
    }
    Term sum = overPeriods(integral, integrand, limits, 0);
    return integral.variables().isEmpty() && !integral.varies()
        ? Terms.constant(NodeFormulas.tabulate(sum, grid, assembler.budget)[0])
        : sum;
  }

  /** Cuts the ranges, from one of them on, into parts that lie on the grid. */
  private Term overPeriods(Term integral, Term integrand, List<Limits> limits, int next) {
    if (next == limits.size()) {
      return inPieces(integrand, limits, integral.argument(1), assembler.targetOf(integral));
    }
    List<Rearranging.Substituted> parts =
        assembler.periods.cut(new Rearranging.Substituted(integrand, limits.get(next)));
    if (parts.size() == 1) {
      checkLimits(integral, parts.get(0).limits());
    }
    List<Term> terms = new ArrayList<>();
    for (Rearranging.Substituted part : parts) {
      List<Limits> cut = new ArrayList<>(limits);
      cut.set(next, part.limits().withoutClamps(grid));
      terms.add(overPeriods(integral, part.integrand(), cut, next + 1));
    }
    return Terms.sum(terms);
  }

  private Term inPieces(Term integrand, List<Limits> limits, Term variable, Grid target) {
    Set<Term> bound = limits.stream().map(Limits::source).collect(Collectors.toSet());
    List<Term> source = pointWith(bound::contains);
    Function<Integrand.Piece, Term> applied =
        piece ->
            Terms.multiply(
                piece.outer(),
                piece.mixed()
                    ? nonlinear(piece, limits, source, target)
                    : linear(piece, limits, source, variable, target));
    List<Term> terms = new ArrayList<>();
    for (Integrand.Piece piece : new Integrand(bound, source, grid).split(integrand)) {
      Optional<Term> byLines =
          piece.mixed() && limits.size() < grid.dimensions() && !target.equals(grid)
              ? alongLines(piece, limits.get(0), target)
              : Optional.empty();
      terms.add(byLines.orElseGet(() -> inSafeForm(piece, applied, target)));
    }
    return Terms.sum(terms);
  }

  /** Resolves ∫ k·g(u(y, z)) dy, where the samples give z, if they about fill a table. */
  private Optional<Term> alongLines(Integrand.Piece piece, Limits limits, Grid target) {
    int other = 1 - limits.axis();
    List<Term> samples = piece.inner().varyingSamples();
    Term place = samples.get(0).argument(samples.get(0).arguments().size() == 2 ? other : 0);
    Term inner =
        piece
            .inner()
            .replace(
                Map.of(
                    place, Variables.node(other), limits.source(), Variables.node(limits.axis())));
    Term kernel = piece.withFixedFactorsInKernel().kernel();
    if (!place.variables().equals(Set.of(Variables.ROW)) || inner.uses(Variables.ROW)) {
      return Optional.empty();
    }
    return new TableForms(grid, target, assembler.budget)
        .alongLines(kernel, limits, place)
        .map(
            form -> {
              assembler.note(inner, form.name());
              return Terms.multiply(
                  piece.withFixedFactorsInKernel().outer(),
                  assembler.ofRow(
                      assembler.stages.through(form.map(), assembler.atNodes(inner), grid, target),
                      target));
            });
  }

  /**
   * Applies a piece with its fixed factors outside, where that is safe. At x = 0, x / (x + y) can
   * be integrated and ∫₀ˣ dy / x is finite, but not factor by factor; and a factor that is mostly
   * tiny may hide a huge kernel, for which a fast form's tolerance would be too loose.
   */
  private Term inSafeForm(
      Integrand.Piece piece, Function<Integrand.Piece, Term> applied, Grid target) {
    Integrand.Piece whole = piece.withFixedFactorsInKernel();
    Term fixed = Terms.factorsWhere(piece.outer(), factor -> !factor.varies());
    if (fixed.isConstant()) {
      return applied.apply(piece);
    }
    double[] values = assembler.values(fixed, target);
    double floor = Vectors.maxAbs(values) / WIDE_RANGE;
    boolean safe =
        Double.isFinite(floor)
            && Arrays.stream(values).filter(value -> value != 0 && Math.abs(value) < floor).count()
                < values.length / 4.0;
    try {
      return applied.apply(safe ? piece : whole);
    } catch (FormulaException fault) {
      return applied.apply(safe ? whole : piece);
    }
  }

  /** Returns the integrand in the standard variables, taking in an inner integral of the plane. */
  private Term open(Term integral, List<Limits> limits) {
    int axis = integral.axis();
    Term variable = integral.argument(1);
    limits.add(
        new Limits(
            axis,
            assembler.resolve(integral.argument(2)),
            assembler.resolve(integral.argument(3)),
            variable.name()));
    Term y = Variables.source(axis);
    Term integrand = integral.argument(0).replace(variable, y);
    for (Term factor : Terms.factors(integrand)) {
      if (limits.size() == 1
          && factor.is(Kind.INTEGRAL)
          && factor.axis() != axis
          && Rearranging.needsTwoPoints(factor)
          && !factor.argument(2).uses(y)
          && !factor.argument(3).uses(y)) {
        return Terms.multiply(
            Terms.factorsWhere(integrand, other -> !other.equals(factor)), open(factor, limits));
      }
    }
    return integrand;
  }

  private void checkLimits(Term integral, Limits limits) {
    Axis axis = grid.axis(limits.axis());
    Interval domain = Interval.domain(axis);
    double slack = ROUNDING * (domain.high() - domain.low());
    for (Term limit : List.of(limits.lower(), limits.upper())) {
      if (limit.isConstant()
          && (limit.value() < domain.low() - slack || limit.value() > domain.high() + slack)) {
        String outside =
            "The limit %s lies outside the grid, on which %s runs from %s to %s."
                .formatted(
                    Numbers.brief(limit.value()),
                    axis.name(),
                    Numbers.brief(domain.low()),
                    Numbers.brief(domain.high()));
        if (integral.variables().isEmpty() && !integral.varies()) {
          throw new FormulaException(
              FormulaException.Fault.UNSUPPORTED,
              outside + " Values that are given at the nodes end there.");
        } else if (Double.isFinite(limit.value())) {
          assembler.notes.warn(
              Notes.Concern.LIMIT_OUTSIDE_GRID,
              integral.argument(1),
              outside + " What lies beyond counts as 0.");
        }
      }
    }
  }

  private Term linear(
      Integrand.Piece piece, List<Limits> limits, List<Term> source, Term variable, Grid target) {
    boolean atNodes = target.equals(grid);
    Form form =
        assembler.forms.get(
            grid,
            new FormCache.Key(piece.kernel(), limits, target.size(), atNodes),
            coarse ->
                atNodes
                    ? new KernelForms(grid, assembler.budget, coarse).of(piece.kernel(), limits)
                    : new SampleForms(grid, target, assembler.budget).of(piece.kernel(), limits),
            text -> assembler.notes.warn(Notes.Concern.COARSE_GRID, variable, text));
    assembler.note(piece.inner(), form.name());
    Term inner = assembler.atNodes(Variables.move(piece.inner(), source, assembler.here()));
    Grid visited = visited(limits, target);
    Term operand =
        visited.equals(grid)
            ? inner
            : assembler.stages.through(firstLine(limits.get(0).axis()), inner, grid, visited);
    return assembler.ofRow(assembler.stages.through(form.map(), operand, visited, target), target);
  }

  /**
   * Returns the nodes that an integral visits: from a sample, along one axis, a line of a plane.
   */
  private Grid visited(List<Limits> limits, Grid target) {
    return target.equals(grid) || limits.size() == grid.dimensions()
        ? grid
        : Grid.of(grid.axis(limits.get(0).axis()));
  }

  /** Returns the map that takes one line of a function whose lines along an axis are all alike. */
  private SparseMatrix firstLine(int axis) {
    int length = grid.axis(axis).size();
    SparseMatrix.Builder line = new SparseMatrix.Builder(length, grid.size(), length);
    for (int node = 0; node < length; node++) {
      line.add(axis == 0 ? node * grid.axis(1).size() : node, 1);
      line.endRow();
    }
    return line.build();
  }

  private Term nonlinear(
      Integrand.Piece piece, List<Limits> limits, List<Term> source, Grid target) {
    Budget budget = assembler.budget;
    Grid visited = visited(limits, target);
    Supplier<Rows> weights;
    Places targets;
    Places sources;
    if (target.equals(grid)) {
      DenseForm.requireFeasible(grid.size());
      assembler.note(piece.inner(), "general integrand, evaluated at every pair of nodes, O(N²)");
      if (grid.dimensions() == 1) {
        Quadrature quadrature =
            new Quadrature(limits.get(0).kernel(piece.kernel(), grid, 0, budget));
        Quadrature best = quadrature.better().orElse(quadrature);
        weights = best::rows;
        if (best.isProduct()) {
          assembler.note(piece.inner(), "its kernel by product integration");
        }
      } else {
        weights = new PlaneQuadrature(piece.kernel(), grid, limits)::rows;
      }
      targets = Places.ofNodes(grid);
      sources = targets.asSources();
    } else {
      DenseForm.requireFeasible(target.size(), grid.size());
      assembler.note(
          piece.inner(), "at the samples: general integrand, evaluated at every node, O(MN)");
      weights = new SampleForms(grid, target, budget).quadrature(piece.kernel(), limits);
      targets = Places.of(target, List.of(Variables.ROW));
      sources = Places.of(visited, limits.stream().map(Limits::source).toList());
    }
    DenseForm.checkRows(weights.get(), IntStream.range(0, target.size()), visited.size(), budget);
    Term integrand = assembler.periods.wrap(piece.inner(), source);
    return assembler.ofRow(
        Terms.sample(
            new UrysohnStage(integrand, source, weights, target, targets, sources, budget)),
        target);
  }
}
