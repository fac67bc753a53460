package org.dsm.monotone.operator.difference;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/**
 * What the conditions say of formulas at the end from which functions evolve along an axis.
 *
 * @param sense 1 for the left end, and −1 for the right
 */
public record InitialValues(Conditions conditions, Grid grid, int axis, int sense) {
  public double place() {
    return sense > 0 ? Interpolation.start(grid.axis(axis)) : Interpolation.end(grid.axis(axis));
  }

  /** Returns a formula's value there, if the conditions give it. */
  public Optional<Term> valueOf(Term term) {
    Map<Term, Term> given = new HashMap<>();
    for (Term leaf : term.varyingSamples()) {
      Optional<Term> value =
          Boundary.isDifferenceHere(leaf, axis, 1)
              ? slopeOf(((Field.Difference) leaf.field()).operand())
              : end(leaf).map(Boundary.End::value);
      value.ifPresent(known -> given.put(leaf, known));
    }
    return Optional.of(term.replace(given).replace(Variables.node(axis), Terms.constant(place())))
        .filter(value -> !value.varies());
  }

  /** Returns its derivative there, by the chain rule, if the conditions give that. */
  public Optional<Term> slopeOf(Term term) {
    Term x = Variables.node(axis);
    Term slope = Calculus.partial(term, x);
    for (Term leaf : term.find(part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL))) {
      Optional<Term> ofLeaf =
          leaf.uses(x) ? end(leaf).map(Boundary.End::slope) : Optional.of(Terms.ZERO);
      if (ofLeaf.isEmpty()) {
        return ofLeaf;
      }
      slope = Terms.add(slope, Terms.multiply(Calculus.partial(term, leaf), ofLeaf.get()));
    }
    return valueOf(slope);
  }

  private Optional<Boundary.End> end(Term leaf) {
    if (!Variables.isSampleHere(leaf) || !(leaf.field() instanceof Field.Unknown unknown)) {
      return Optional.empty();
    }
    Boundary boundary = conditions.along(unknown.index(), axis);
    return Optional.of(sense > 0 ? boundary.left() : boundary.right())
        .filter(end -> boundary.sense() == sense);
  }
}
