package org.dsm.monotone.operator.difference;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;

/**
 * The boundary conditions of a problem.
 *
 * @param byField for each unknown function, or one for all, the ends of each of two axes
 */
public record Conditions(List<List<Boundary>> byField) {
  public static final Conditions FREE = of(Boundary.of(Boundary.Kind.FREE));

  /** Returns the same ends for every function and axis. */
  public static Conditions of(Boundary boundary) {
    return new Conditions(List.of(List.of(boundary, boundary)));
  }

  public Boundary along(int field, int axis) {
    return byField.get(byField.size() == 1 ? 0 : field).get(axis);
  }

  /** Returns the kinds of end that the functions in a formula share, and else free ends. */
  public Boundary shared(Term term, int axis) {
    List<Boundary> all =
        Field.Unknown.in(term).stream().map(field -> along(field.index(), axis)).toList();
    List<Integer> senses =
        all.stream()
            .filter(ends -> !ends.is(Boundary.Kind.OPEN))
            .map(Boundary::sense)
            .distinct()
            .toList();
    return new Boundary(
        common(all.stream().map(Boundary::left)),
        common(all.stream().map(Boundary::right)),
        senses.size() == 1 ? senses.get(0) : 0);
  }

  private static Boundary.End common(Stream<Boundary.End> ends) {
    List<Boundary.Kind> kinds = ends.map(Boundary.End::kind).distinct().toList();
    return new Boundary.End(kinds.size() == 1 ? kinds.get(0) : Boundary.Kind.FREE, Terms.ZERO);
  }

  /** Returns whether everything repeats, along every axis. */
  public boolean isPeriodic() {
    return boundaries().allMatch(boundary -> boundary.is(Boundary.Kind.PERIODIC));
  }

  /** Returns whether every value and slope is linear in the unknown. */
  public boolean isLinear() {
    return boundaries()
        .flatMap(boundary -> Stream.of(boundary.left(), boundary.right()))
        .allMatch(end -> Calculus.isLinear(end.value()));
  }

  /** Returns every value and slope. */
  public Stream<Term> formulas() {
    return boundaries()
        .flatMap(boundary -> Stream.of(boundary.left(), boundary.right()))
        .flatMap(end -> Stream.concat(Stream.of(end.value()), Stream.ofNullable(end.slope())));
  }

  /** Returns these with every value and slope changed. */
  public Conditions map(UnaryOperator<Term> change) {
    UnaryOperator<Boundary.End> end =
        old -> {
          Term slope = old.slope();
          return new Boundary.End(
              old.kind(), change.apply(old.value()), slope == null ? null : change.apply(slope));
        };
    UnaryOperator<Boundary> both =
        old -> new Boundary(end.apply(old.left()), end.apply(old.right()), old.sense());
    return new Conditions(byField.stream().map(axes -> axes.stream().map(both).toList()).toList());
  }

  private Stream<Boundary> boundaries() {
    return byField.stream().flatMap(List::stream);
  }
}
