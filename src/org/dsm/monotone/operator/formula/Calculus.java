package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.dsm.monotone.operator.formula.Term.Kind;

/** Exact derivatives of formulas by the chain rule. At a corner the two slopes are averaged. */
public final class Calculus {
  private final Predicate<Term> depends;
  private final UnaryOperator<Term> ofLeaf;
  private final Map<Term, Term> known = new HashMap<>();

  private Calculus(Predicate<Term> depends, UnaryOperator<Term> ofLeaf) {
    this.depends = depends;
    this.ofLeaf = ofLeaf;
  }

  /** Returns the derivative by one variable, sample or integral while all others stay fixed. */
  public static Term partial(Term term, Term leaf) {
    return new Calculus(
            part -> leaf.varies() ? part.varies() : part.variables().containsAll(leaf.variables()),
            part -> part.equals(leaf) ? Terms.ONE : Terms.ZERO)
        .of(term);
  }

  /** Returns F′(u)h, where h has the given field for each unknown function. */
  public static Term variation(Term term, List<Field> direction) {
    return new Calculus(Term::varies, leaf -> variationOfLeaf(leaf, direction)).of(term);
  }

  private static Term variationOfLeaf(Term leaf, List<Field> direction) {
    if (leaf.is(Kind.INTEGRAL)) {
      Term integrand = variation(leaf.argument(0), direction);
      return Terms.integral(
          integrand, leaf.argument(1), leaf.axis(), leaf.argument(2), leaf.argument(3));
    }
    Field varied =
        leaf.field() instanceof Field.Derived derived
            ? derived.of(variation(derived.operand(), direction))
            : direction.get(((Field.Unknown) leaf.field()).index());
    return Terms.sample(varied, leaf.arguments());
  }

  /** Returns whether a formula is a linear function of the unknown plus a fixed one. */
  public static boolean isLinear(Term term) {
    return term.walk(Calculus::isLinear);
  }

  private static boolean isLinear(Term term, Function<Term, Boolean> inner) {
    if (!term.varies()) {
      return true;
    }
    return switch (term.kind()) {
      case SUM -> term.arguments().stream().allMatch(inner::apply);
      case PRODUCT -> {
        Term varying = Terms.factorsWhere(term, Term::varies);
        yield !varying.is(Kind.PRODUCT) && inner.apply(varying);
      }
      case CHOICE ->
          !term.argument(0).varies()
              && inner.apply(term.argument(1))
              && inner.apply(term.argument(2));
      case INTEGRAL -> inner.apply(term.argument(0));
      case SAMPLE ->
          !(term.field() instanceof Field.Derived derived) || inner.apply(derived.operand());
      default -> false;
    };
  }

  /** Returns whether this node itself can jump as its arguments change. */
  public static boolean jumps(Term node) {
    return switch (node.kind()) {
      case LESS, LESS_OR_EQUAL, EQUAL -> true;
      case APPLY -> node.function().jumps();
      default -> false;
    };
  }

  /** Returns whether this node itself can jump or turn a corner as its arguments change. */
  public static boolean bends(Term node) {
    return jumps(node) || node.applies("abs") || node.is(Kind.MIN) || node.is(Kind.MAX);
  }

  private Term of(Term term) {
    if (!depends.test(term)) {
      return Terms.ZERO;
    }
    Term derivative = known.get(term);
    if (derivative == null) {
      derivative = differentiate(term);
      known.put(term, derivative);
    }
    return derivative;
  }

  private Term differentiate(Term term) {
    return switch (term.kind()) {
      case CONSTANT, PARAMETER, LESS, LESS_OR_EQUAL, EQUAL -> Terms.ZERO;
      case VARIABLE, SAMPLE, INTEGRAL -> ofLeaf.apply(term);
      case SUM -> term.map(this::of);
      case DEFINITE -> ofDefinite(term);
      case PRODUCT -> ofProduct(term.arguments());
      case POWER -> ofPower(term);
      case APPLY -> chain(term.function().derivativeAt(term.argument(0)), term.argument(0));
      case MIN -> ofExtreme(term, term.argument(0), term.argument(1));
      case MAX -> ofExtreme(term, term.argument(1), term.argument(0));
      case ANGLE -> ofAngle(new Complex(term.argument(1), term.argument(0)));
      case CHOICE -> Terms.choice(term.argument(0), of(term.argument(1)), of(term.argument(2)));
    };
  }

  private Term ofDefinite(Term integral) {
    List<Term> parts = new ArrayList<>();
    for (int k = 0; k < integral.arguments().size(); k++) {
      Term slope = of(integral.argument(k));
      if (!slope.isConstant(0)) {
        parts.add(times(integral.definite().slope(k, integral.arguments()), slope));
      }
    }
    return Terms.sum(parts);
  }

  private Term chain(Term outer, Term inner) {
    return times(outer, of(inner));
  }

  /** Where the inner formula is flat so is the whole, even if the outer slope is infinite there. */
  private static Term times(Term outer, Term slope) {
    if (slope.is(Kind.CHOICE)
        && slope.arguments().stream().skip(1).anyMatch(Calculus::isFlatSomewhere)) {
      return Terms.choice(
          slope.argument(0), times(outer, slope.argument(1)), times(outer, slope.argument(2)));
    }
    return slope.isConstant(0) ? Terms.ZERO : Terms.multiply(outer, slope);
  }

  private static boolean isFlatSomewhere(Term slope) {
    return slope.isConstant(0)
        || (slope.is(Kind.CHOICE)
            && (slope.argument(1).isConstant(0) || slope.argument(2).isConstant(0)));
  }

  private Term ofProduct(List<Term> factors) {
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      Term slope = of(factors.get(i));
      if (!slope.isConstant(0)) {
        List<Term> changed = new ArrayList<>(factors);
        changed.set(i, slope);
        parts.add(Terms.product(changed));
      }
    }
    return Terms.sum(parts);
  }

  private Term ofPower(Term power) {
    Term base = power.argument(0);
    Term exponent = power.argument(1);
    Term lowered = Terms.power(base, Terms.subtract(exponent, Terms.ONE));
    return Terms.add(
        chain(Terms.multiply(exponent, lowered), base),
        chain(Terms.multiply(power, Terms.apply(RealFunction.LOG, base)), exponent));
  }

  private Term ofAngle(Complex z) {
    return new Complex(of(z.real()), of(z.imaginary())).over(z).imaginary();
  }

  private Term ofExtreme(Term extreme, Term whereFirstIsLess, Term whereSecondIsLess) {
    Term first = extreme.argument(0);
    Term second = extreme.argument(1);
    Term mean = Terms.scale(0.5, Terms.add(of(first), of(second)));
    return Terms.choice(
        Terms.compare(Kind.LESS, first, second),
        of(whereFirstIsLess),
        Terms.choice(Terms.compare(Kind.LESS, second, first), of(whereSecondIsLess), mean));
  }
}
