package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable formula in the normal form that {@link Terms} makes. Equal formulas are equal
 * objects, which is how common subexpressions are found.
 */
public final class Term {
  /** Bounds a formula wherever its shared parts are gone through as often as they occur. */
  public static final int MOST_NODES = 200_000;

  /** Keeps the recursive walks well inside a thread's stack. */
  public static final int MOST_LEVELS = 300;

  /** What a node does with its arguments. Truth is 1 and falsehood 0. */
  public enum Kind {
    CONSTANT,
    /** A named number that is fitted. It is given a value before a formula is evaluated. */
    PARAMETER,
    VARIABLE,
    SUM,
    /** Factors, of which only the first can be a constant. */
    PRODUCT,
    POWER,
    /** A {@link RealFunction} of one argument. */
    APPLY,
    MIN,
    MAX,
    /** The angle, above −π and up to π, of the point with this ordinate and this abscissa. */
    ANGLE,
    LESS,
    LESS_OR_EQUAL,
    EQUAL,
    /** A condition, the value where it holds, and the value elsewhere. */
    CHOICE,
    /** A {@link Field} at the position that the arguments give. */
    SAMPLE,
    /** The integrand, its variable, and the two limits; {@link #axis} says along what. */
    INTEGRAL,
    /** A {@link Definite} integral of its arguments, which knows nothing of the grid. */
    DEFINITE
  }

  private final Kind kind;
  private final double number;
  private final @Nullable Object label;
  private final List<Term> arguments;
  private final int hash;
  private final int nodes;
  private final int levels;
  private final boolean varies;
  private final Set<Term> variables;

  Term(Kind kind, double number, @Nullable Object label, List<Term> arguments) {
    this.kind = kind;
    this.number = number;
    this.label = label;
    long count = 1;
    int deepest = 0;
    boolean unknown = label instanceof Field field && field.varies();
    for (Term argument : arguments) {
      count += argument.nodes;
      deepest = Math.max(deepest, argument.levels);
      unknown |= argument.varies;
    }
    if (label instanceof Field.Derived derived) {
      count += derived.operand().nodes;
      deepest = Math.max(deepest, derived.operand().levels);
    }
    // The search for a fast form multiplies an integrand or an operand out.
    boolean isCoupled = kind == Kind.INTEGRAL || label instanceof Field.Derived;
    if (deepest >= MOST_LEVELS || (isCoupled && count > MOST_NODES)) {
      throw tooLarge();
    }
    Term[] shared = arguments.toArray(new Term[0]);
    for (int k = 0; k < shared.length; k++) {
      shared[k] = Sharing.of(shared[k]);
    }
    this.arguments = List.of(shared);
    hash = Objects.hash(kind.ordinal(), number, label, this.arguments);
    nodes = (int) Math.min(count, MOST_NODES + 1);
    levels = deepest + 1;
    varies = unknown;
    variables = kind == Kind.VARIABLE ? Set.of(this) : freeVariables(kind, arguments);
  }

  private static FormulaException tooLarge() {
    return new FormulaException(
        FormulaException.Fault.TOO_LARGE,
        "Written out in full, this formula has more than %s parts or %s levels of nesting."
            .formatted(MOST_NODES, MOST_LEVELS));
  }

  private static Set<Term> freeVariables(Kind kind, List<Term> arguments) {
    Set<Term> all = new HashSet<>();
    for (Term argument : arguments) {
      all.addAll(argument.variables);
    }
    if (kind == Kind.INTEGRAL) {
      all.remove(arguments.get(1));
    }
    return Set.copyOf(all);
  }

  public Kind kind() {
    return kind;
  }

  public List<Term> arguments() {
    return arguments;
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  /** Returns a constant's value. */
  public double value() {
    return number;
  }

  /** Returns the axis along which an integral runs. */
  public int axis() {
    return (int) number;
  }

  /** Returns the name of a variable or a parameter. */
  public String name() {
    return (String) Objects.requireNonNull(label);
  }

  /** Returns the function that this node applies. */
  public RealFunction function() {
    return (RealFunction) Objects.requireNonNull(label);
  }

  /** Returns the ordinary integral that this node takes. */
  Definite definite() {
    return (Definite) Objects.requireNonNull(label);
  }

  /** Returns the field that this node samples. */
  public Field field() {
    return (Field) Objects.requireNonNull(label);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  public boolean isConstant(double value) {
    return isConstant() && number == value;
  }

  /** Returns whether this node applies the function of that name. */
  public boolean applies(String function) {
    return kind == Kind.APPLY && function().name().equals(function);
  }

  /** Returns whether the value depends on the unknown. */
  public boolean varies() {
    return varies;
  }

  /** Returns the variables that no integral within binds, in no particular order. */
  public Set<Term> variables() {
    return variables;
  }

  public boolean uses(Term variable) {
    return variables.contains(variable);
  }

  /** Returns the number of nodes when written out in full, but at most one above the limit. */
  public int size() {
    return nodes;
  }

  /** Returns whether it is too long to be written out. */
  public boolean isLong() {
    return nodes > MOST_NODES;
  }

  /** Returns this, or throws if it is too long to be written out. */
  public Term requireShort() {
    if (isLong()) {
      throw tooLarge();
    }
    return this;
  }

  /**
   * Returns what a rule makes of this formula. The rule is given the way on into a part, and meets
   * a large part only once, however often that occurs.
   */
  public <T> T walk(BiFunction<Term, Function<Term, T>, T> rule) {
    return new Sharing<>(rule).apply(this);
  }

  /** Returns whether any node passes the test, those inside derived fields included. */
  public boolean contains(Predicate<Term> test) {
    return walk((part, inner) -> test.test(part) || part.anyWithin(inner));
  }

  private boolean anyWithin(Function<Term, Boolean> test) {
    if (label instanceof Field.Derived derived
        && derived.formulas().stream().anyMatch(test::apply)) {
      return true;
    }
    for (Term argument : arguments) {
      if (test.apply(argument)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the outermost samples of fields that depend on the unknown. */
  public List<Term> varyingSamples() {
    return find(part -> part.varies && part.kind == Kind.SAMPLE);
  }

  /** Returns the outermost nodes that pass the test, each once, from left to right. */
  public List<Term> find(Predicate<Term> test) {
    Set<Term> found = new LinkedHashSet<>();
    this.<Boolean>walk(
        (part, inner) -> {
          if (test.test(part)) {
            found.add(part);
            return true;
          }
          boolean holdsAny = false;
          for (Term argument : part.arguments) {
            holdsAny |= inner.apply(argument);
          }
          return holdsAny;
        });
    return List.copyOf(found);
  }

  /** Returns this node with each argument changed, in normal form again. */
  public Term map(Function<Term, Term> change) {
    List<Term> changed = new ArrayList<>(arguments.size());
    for (Term argument : arguments) {
      changed.add(change.apply(argument));
    }
    return changed.equals(arguments) ? this : Terms.rebuild(this, changed);
  }

  /** Replaces whole subformulas, all at once. Derived fields are closed and stay as they are. */
  public Term replace(Map<Term, Term> replacements) {
    return walk(
        (part, inner) -> {
          Term replacement = replacements.get(part);
          return replacement != null ? replacement : part.map(inner);
        });
  }

  public Term replace(Term from, Term to) {
    return replace(Map.of(from, to));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Term term
            && hash == term.hash
            && kind == term.kind
            && Double.compare(number, term.number) == 0
            && Objects.equals(label, term.label)
            && arguments.equals(term.arguments));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return new Printer(List.of(), "u").print(this);
  }
}
