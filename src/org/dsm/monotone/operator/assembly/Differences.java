package org.dsm.monotone.operator.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.operator.difference.Boundary;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.difference.InitialValues;
import org.dsm.monotone.operator.difference.Stencils;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;

/**
 * Resolves derivatives. A derivative of a formula that holds a first derivative along the same
 * axis, such as (k·u′)′, is taken in flux form: the formula is evaluated on the faces between the
 * nodes. Two central differences in a row would uncouple odd nodes from even ones. Where a function
 * evolves from one end, differences look toward that end alone.
 */
final class Differences {
  private static final Boundary FREE = Boundary.of(Boundary.Kind.FREE);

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
    assembler.requireSparse(grid.dimensions() == 1 ? 6 : 0);
    assembler.note(operand, "differences, as a sparse matrix, O(N)");
    int sense = assembler.boundary.shared(operand, axis).sense();
    if (sense != 0) {
      return causal(
          difference.order() == 1
              ? operand
              : Terms.sample(new Field.Difference(operand, axis, 1), assembler.here()),
          new InitialValues(assembler.boundary, grid, axis, sense));
    }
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

  private Term causal(Term operand, InitialValues start) {
    Axis along = grid.axis(start.axis());
    Term x = Variables.node(start.axis());
    boolean onNodes = Interpolation.endsOnNodes(along);
    Optional<Term> given =
        (onNodes ? start.slopeOf(operand) : start.valueOf(operand)).map(assembler::atNodes);
    Stencils.Causal stencil =
        new Stencils(along).causal(start.sense(), !onNodes && given.isPresent());
    Term slope = assembler.through(stencil.matrix().along(start.axis(), grid), operand);
    if (given.isEmpty()) {
      return slope;
    } else if (onNodes) {
      return Terms.choice(
          Terms.compare(Kind.EQUAL, x, Terms.constant(start.place())), given.get(), slope);
    }
    Term weights =
        Terms.sample(new Field.Data("data", Grid.of(along), stencil.ofStart()), List.of(x));
    return Terms.add(slope, Terms.multiply(weights, given.get()));
  }

  private static List<Term> leaves(Term term) {
    return term.find(part -> part.is(Kind.SAMPLE) || part.is(Kind.INTEGRAL));
  }

  /** Returns whether a leaf is the unknown at the node, or a derivative there that holds it. */
  private static boolean isLocalInUnknown(Term leaf) {
    return leaf.varies()
        && Variables.isSampleHere(leaf)
        && (leaf.field() instanceof Field.Difference || !(leaf.field() instanceof Field.Derived));
  }

  /** The differences along one axis. */
  private final class Along {
    private final int axis;
    private final Stencils stencils;
    private final Grid faces;
    private final Conditions conditions = assembler.boundary;

    Along(int axis, Stencils stencils, Grid faces) {
      this.axis = axis;
      this.stencils = stencils;
      this.faces = faces;
    }

    boolean holdsSlope(Term term) {
      return leaves(term).stream().anyMatch(part -> Boundary.isDifferenceHere(part, axis, 1));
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
            stencils.average(conditions.shared(term, axis).is(Boundary.Kind.PERIODIC)), term);
      }
      return term.map(this::onFaces);
    }

    /** Returns a formula's slope on the faces, under what the boundary condition implies for it. */
    Term gradient(Term term, boolean forFlux) {
      if (!term.varies()) {
        return toFaces(stencils.gradient(FREE), term);
      }
      List<Term> summands = Terms.summands(term);
      if (summands.size() > 1 && Field.Unknown.in(term).size() > 1) {
        return Terms.sum(summands.stream().map(part -> gradient(part, forFlux)).toList());
      }
      Boundary boundary = conditions.shared(term, axis);
      Term slope =
          boundary.has(Boundary.Kind.DIRICHLET)
              ? underDirichlet(term, boundary, forFlux)
              : toFaces(stencils.gradient(boundary), term);
      return boundary.has(Boundary.Kind.NEUMANN)
          ? Terms.add(slope, at(boundary, Boundary.Kind.NEUMANN, slopeUnderNeumann(term)))
          : slope;
    }

    /** Returns a formula's slope by the chain rule, where the unknown's own is given. */
    private Term slopeUnderNeumann(Term term) {
      Term slope = onFaces(Calculus.partial(term, Variables.node(axis)));
      for (Term leaf : leaves(term)) {
        Term ofLeaf = slopeOfLeaf(leaf);
        if (!ofLeaf.isConstant(0)) {
          slope = Terms.add(slope, Terms.multiply(onFaces(Calculus.partial(term, leaf)), ofLeaf));
        }
      }
      return slope;
    }

    /** A fourth derivative needs a second condition, and gets u‴ = 0. */
    private Term slopeOfLeaf(Term leaf) {
      if (isLocalInUnknown(leaf) && leaf.field() instanceof Field.Unknown unknown) {
        return onFaces(givenSlope(unknown));
      }
      boolean isFlat =
          isLocalInUnknown(leaf)
              && (Boundary.isDifference(leaf, axis)
                  || Field.Unknown.in(leaf).stream().allMatch(of -> givenSlope(of).isConstant()));
      return isFlat ? Terms.ZERO : toFaces(stencils.gradient(FREE), leaf);
    }

    /** Returns the slope along the axis, which at its start is against the outward one. */
    private Term givenSlope(Field.Unknown unknown) {
      Term outward =
          conditions.along(unknown.index(), axis).value(Boundary.Kind.NEUMANN, grid, axis);
      return Boundary.byEnd(grid, axis, Terms.negate(outward), outward);
    }

    /** A fourth derivative needs a second condition, and gets u″ = 0: a simply supported beam. */
    private Term underDirichlet(Term term, Boundary boundary, boolean forFlux) {
      boolean bending = forFlux && term.contains(part -> Boundary.isDifferenceHere(part, axis, 2));
      Boundary oneSided = boundary.without(Boundary.Kind.DIRICHLET);
      if (Interpolation.endsOnNodes(grid.axis(axis))) {
        Term ends = boundary.atEnds(Boundary.Kind.DIRICHLET, grid, axis);
        return toFaces(
            stencils.gradient(oneSided), bending ? Terms.choice(ends, Terms.ZERO, term) : term);
      }
      Map<Term, Term> held = new HashMap<>();
      for (Field.Unknown unknown : Field.Unknown.in(term)) {
        held.put(
            Terms.sample(unknown, assembler.here()),
            conditions.along(unknown.index(), axis).value(Boundary.Kind.DIRICHLET, grid, axis));
      }
      Term value = bending ? Terms.ZERO : term.replace(held);
      if (value.varies()) {
        return toFaces(stencils.gradient(oneSided), term);
      }
      Term outward = Terms.constant(stencils.boundarySlope());
      Term slope = Boundary.byEnd(grid, axis, Terms.negate(outward), outward);
      return Terms.add(
          toFaces(stencils.gradient(boundary), term),
          at(boundary, Boundary.Kind.DIRICHLET, Terms.multiply(slope, assembler.resolve(value))));
    }

    private Term at(Boundary boundary, Boundary.Kind ends, Term value) {
      return Terms.choice(boundary.atEnds(ends, grid, axis), value, Terms.ZERO);
    }
  }
}
