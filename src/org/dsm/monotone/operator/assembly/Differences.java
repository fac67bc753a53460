package org.dsm.monotone.operator.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Stencils;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Grid;

/**
 * Resolves derivatives. A derivative of a formula that holds a first derivative along the same
 * axis, such as (k·u′)′, is taken in flux form: the formula is evaluated on the faces between the
 * nodes. Two central differences in a row would uncouple odd nodes from even ones.
 */
final class Differences {
  private final Assembler assembler;
  private final Grid grid;
  private final Map<Integer, Grid> faceGrids = new HashMap<>();

  Differences(Assembler assembler) {
    this.assembler = assembler;
    grid = assembler.grid;
  }

  Term resolve(Field.Difference difference) {
    int axis = difference.axis();
    Term operand = difference.operand();
    assembler.requireSparse(6);
    assembler.note(operand, "differences, as a sparse matrix, O(N)");
    Stencils stencils = new Stencils(grid.axis(axis));
    Grid faces =
        faceGrids.computeIfAbsent(
            axis,
            along ->
                grid.dimensions() == 1
                    ? Grid.of(stencils.faces())
                    : along == 0
                        ? Grid.of(stencils.faces(), grid.axis(1))
                        : Grid.of(grid.axis(0), stencils.faces()));
    Along along = new Along(axis, stencils, faces);
    if (difference.order() == 2) {
      return along.toNodes(stencils.divergence(), along.gradient(operand, true));
    }
    return along.holdsSlope(operand)
        ? along.toNodes(stencils.divergence(), along.onFaces(operand))
        : along.toNodes(stencils.toNodes(), along.gradient(operand, false));
  }

  /** The differences along one axis. */
  private final class Along {
    private final int axis;
    private final Stencils stencils;
    private final Grid faces;
    private final Boundary boundary = assembler.boundary;

    Along(int axis, Stencils stencils, Grid faces) {
      this.axis = axis;
      this.stencils = stencils;
      this.faces = faces;
    }

    boolean holdsSlope(Term term) {
      return term.find(part -> part.is(Kind.SAMPLE) || part.is(Kind.INTEGRAL)).stream()
          .anyMatch(part -> Boundary.isDifferenceHere(part, axis, 1));
    }

    Term toNodes(SparseMatrix stencil, Term onFaces) {
      return assembler.stages.through(stencil.along(axis, grid), onFaces, faces, grid);
    }

    private Term toFaces(SparseMatrix stencil, Term term) {
      return assembler.stages.through(
          stencil.along(axis, grid), assembler.atNodes(term), grid, faces);
    }

    Term onFaces(Term term) {
      if (Boundary.isDifferenceHere(term, axis, 1)) {
        Term inner = ((Field.Difference) term.field()).operand();
        return gradient(inner, true);
      }
      if (term.is(Kind.SAMPLE) || term.is(Kind.INTEGRAL)) {
        return toFaces(
            stencils.average(term.varies() ? boundary.kind() : Boundary.Kind.FREE), term);
      }
      return term.map(this::onFaces);
    }

    /** Returns a formula's slope on the faces, under what the boundary condition implies for it. */
    Term gradient(Term term, boolean forFlux) {
      Boundary.Kind kind = term.varies() ? boundary.kind() : Boundary.Kind.FREE;
      if (kind == Boundary.Kind.DIRICHLET) {
        return underDirichlet(term);
      }
      Term withoutUnknown = replaceUnknown(term, Terms.sample(Field.Unknown.INSTANCE, List.of()));
      boolean flatAtEnds = forFlux || !withoutUnknown.uses(Variables.node(axis));
      return toFaces(
          stencils.gradient(
              kind == Boundary.Kind.NEUMANN && !flatAtEnds ? Boundary.Kind.FREE : kind),
          term);
    }

    /** A fourth derivative needs a second condition, and gets u″ = 0: a simply supported beam. */
    private Term underDirichlet(Term term) {
      boolean bending = term.contains(part -> Boundary.isDifferenceHere(part, axis, 2));
      Term first = Terms.constant(Interpolation.start(grid.axis(axis)));
      Term last = Terms.constant(Interpolation.end(grid.axis(axis)));
      Term atFirst = Terms.compare(Kind.LESS_OR_EQUAL, Variables.node(axis), first);
      Term atLast = Terms.compare(Kind.LESS_OR_EQUAL, last, Variables.node(axis));
      Term atEnds = Terms.add(atFirst, atLast);
      if (Interpolation.endsOnNodes(grid.axis(axis))) {
        Term held = bending ? Terms.choice(atEnds, Terms.ZERO, term) : term;
        return toFaces(stencils.gradient(Boundary.Kind.FREE), held);
      }
      Term value = bending ? Terms.ZERO : replaceUnknown(term, boundary.value(grid, axis));
      if (value.varies()) {
        return toFaces(stencils.gradient(Boundary.Kind.FREE), term);
      }
      Term slope = Terms.scale(stencils.boundarySlope(), Terms.subtract(atLast, atFirst));
      return Terms.add(
          toFaces(stencils.gradient(Boundary.Kind.DIRICHLET), term),
          Terms.choice(atEnds, Terms.multiply(slope, assembler.resolve(value)), Terms.ZERO));
    }

    private Term replaceUnknown(Term term, Term by) {
      return term.replace(Terms.sample(Field.Unknown.INSTANCE, assembler.here()), by);
    }
  }
}
