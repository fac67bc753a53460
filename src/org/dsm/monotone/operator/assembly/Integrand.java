package org.dsm.monotone.operator.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Term.Kind;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Grid;

/**
 * Splits an integrand into terms outer(x)·kernel(x, y)·inner(y), with the unknown in the outer and
 * inner factors only. Each is then a linear integral of a pointwise function.
 */
final class Integrand {
  private static final int MOST_PIECES = 32;
  private static final int HIGHEST_POWER = 4;

  /** One term. If it is mixed, its inner factor depends on x too and could not be split. */
  record Piece(Term outer, Term kernel, Term inner, boolean mixed) {
    /** Returns the same term with the fixed part of its outer factor in the kernel. */
    Piece withFixedFactorsInKernel() {
      Term fixed = Terms.factorsWhere(outer, factor -> !factor.varies());
      return new Piece(
          Terms.factorsWhere(outer, Term::varies), Terms.multiply(fixed, kernel), inner, mixed);
    }

    Piece times(Piece other) {
      return new Piece(
          Terms.multiply(outer, other.outer),
          Terms.multiply(kernel, other.kernel),
          Terms.multiply(inner, other.inner),
          mixed || other.mixed);
    }
  }

  private final Set<Term> bound;
  private final List<Term> sourcePoint;

  private final Grid grid;

  Integrand(Set<Term> bound, List<Term> sourcePoint, Grid grid) {
    this.grid = grid;
    this.bound = bound;
    this.sourcePoint = sourcePoint;
  }

  List<Piece> split(Term term) {
    if (Collections.disjoint(term.variables(), bound)) {
      return List.of(new Piece(term, Terms.ONE, Terms.ONE, false));
    }
    if (!term.varies() && !term.is(Kind.PRODUCT)) {
      return List.of(new Piece(Terms.ONE, term, Terms.ONE, false));
    }
    if (!term.is(Kind.PRODUCT) && sourcePoint.containsAll(term.variables())) {
      return List.of(new Piece(Terms.ONE, Terms.ONE, term, false));
    }
    List<Piece> pieces =
        switch (term.kind()) {
          case SUM -> term.arguments().stream().flatMap(part -> split(part).stream()).toList();
          case PRODUCT -> multiplied(term.arguments());
          case POWER -> raised(term);
          case CHOICE -> chosen(term);
          case APPLY -> term.applies("exp") ? exponentials(term.argument(0)) : List.of();
          default -> List.of();
        };
    boolean helps =
        pieces.size() == 1
            || (pieces.size() <= MOST_PIECES && pieces.stream().anyMatch(piece -> !piece.mixed));
    return helps ? pieces : List.of(new Piece(Terms.ONE, Terms.ONE, term, true));
  }

  private List<Piece> multiplied(List<Term> factors) {
    List<Piece> total = split(Terms.ONE);
    for (Term factor : factors) {
      List<Piece> next = split(factor);
      if (total.size() * next.size() > MOST_PIECES) {
        return List.of();
      }
      total = total.stream().flatMap(piece -> next.stream().map(piece::times)).toList();
    }
    return total;
  }

  private List<Piece> raised(Term power) {
    double exponent = power.argument(1).isConstant() ? power.argument(1).value() : 0;
    boolean expands = exponent % 1 == 0 && exponent > 1 && exponent <= HIGHEST_POWER;
    Term base = power.argument(0);
    if (expands) {
      return multiplied(Collections.nCopies((int) exponent, base));
    }
    // A singularity under the root, as in √((1 + u²) / (x − y)), has to reach the kernel.
    Term fixed = Terms.factorsWhere(base, factor -> !factor.varies());
    Term varying = Terms.factorsWhere(base, Term::varies);
    return exponent != 0 && !fixed.isConstant() && Interval.of(varying, grid).low() >= 0
        ? multiplied(List.of(Terms.power(fixed, exponent), Terms.power(varying, exponent)))
        : List.of();
  }

  /** Writes exp(k(x, y) + g(u(y))) as a product. */
  private List<Piece> exponentials(Term exponent) {
    Term fixed =
        Terms.sum(Terms.summands(exponent).stream().filter(part -> !part.varies()).toList());
    Term varying = Terms.sum(Terms.summands(exponent).stream().filter(Term::varies).toList());
    return sourcePoint.containsAll(varying.variables())
        ? multiplied(List.of(Terms.exp(fixed), Terms.exp(varying)))
        : List.of();
  }

  /** A condition without the unknown goes into the kernels, with all else that it guards. */
  private List<Piece> chosen(Term choice) {
    Term condition = choice.argument(0);
    List<Piece> pieces = new ArrayList<>();
    for (int branch = 1; branch <= 2 && !condition.varies(); branch++) {
      for (Piece piece : split(choice.argument(branch))) {
        Piece guarded = piece.withFixedFactorsInKernel();
        Term kernel =
            branch == 1
                ? Terms.choice(condition, guarded.kernel, Terms.ZERO)
                : Terms.choice(condition, Terms.ZERO, guarded.kernel);
        if (piece.mixed) {
          return List.of();
        } else if (!kernel.isConstant(0)) {
          pieces.add(new Piece(guarded.outer, kernel, piece.inner, false));
        }
      }
    }
    return pieces;
  }
}
