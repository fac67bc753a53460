package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.problem.model.Equation;
import org.dsm.monotone.problem.model.MissingTerms;
import org.dsm.monotone.solver.CoarserGrid;
import org.dsm.monotone.solver.CorrectedOperator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Window;

/**
 * The operator of a problem, from a file or from Java, and what is known of it.
 *
 * @param operator F with any unknown constants at their starting values
 * @param window the file's grid within the operator's
 * @param provedSign +1 if F is monotone by its structure, −1 if −F is, 0 if not known
 * @param isSmooth whether F is known to be twice differentiable
 * @param equation the formula, unless F is written in Java
 * @param constantSpans where each unknown constant is defined, in the order of the family
 * @param missingTerms the quick fixes that add an unknown offset or drift
 * @param span where findings about F belong
 */
record ForwardModel(
    String unknown,
    Operator operator,
    Window window,
    OperatorFamily family,
    List<String> structure,
    int provedSign,
    boolean isSmooth,
    Optional<Equation> equation,
    List<Span> constantSpans,
    MissingTerms missingTerms,
    Span span) {

  static ForwardModel of(Equation equation, Samples range, Program program, Span span) {
    Operator operator =
        equation.mayEvolve() ? new CorrectedOperator(equation.operator()) : equation.operator();
    return new ForwardModel(
        equation.unknown(),
        operator,
        equation.window(),
        equation.mayEvolve() ? OperatorFamily.of(operator) : equation.family(),
        structure(equation),
        equation.provedSign(),
        equation.isSmooth(),
        Optional.of(equation),
        program.introducing(Introduction.UNKNOWN_CONSTANT).stream()
            .map(constant -> constant.name().span())
            .toList(),
        new MissingTerms(program, range),
        span);
  }

  static ForwardModel of(Operator operator) {
    return new ForwardModel(
        "u",
        operator,
        Window.whole(operator.grid()),
        OperatorFamily.of(operator),
        List.of("written in Java"),
        0,
        false,
        Optional.empty(),
        List.of(),
        MissingTerms.NONE,
        Span.at(0));
  }

  /** Returns F with so many nodes along each axis, if F allows that. */
  Optional<Operator> resampled(int nodes) {
    return equation.flatMap(own -> own.resampled(nodes)).map(Equation::operator);
  }

  /** Returns F on half the nodes, if it is a differential operator in a plane. */
  Optional<CoarserGrid> coarser() {
    return equation.flatMap(ForwardModel::coarser);
  }

  /** Along a line, the steps that a coarser grid would save are cheap. */
  private static Optional<CoarserGrid> coarser(Equation equation) {
    Operator operator = equation.operator();
    if (!operator.traits().differential()
        || operator.grid().dimensions() == 1
        || !equation.family().constants().isEmpty()) {
      return Optional.empty();
    }
    return equation
        .halved()
        .map(half -> new CoarserGrid(half.operator(), half::constrain, () -> coarser(half)));
  }

  private static List<String> structure(Equation equation) {
    Window window = equation.window();
    if (!window.hasMargin()) {
      return equation.structure();
    }
    String margins =
        IntStream.range(0, window.inner().dimensions())
            .mapToObj(d -> window.margin(d) + " nodes in " + window.inner().axis(d).name())
            .collect(Collectors.joining(" and "));
    return Stream.concat(
            equation.structure().stream(), Stream.of("open boundary, with a margin of " + margins))
        .toList();
  }

  /**
   * Returns values of the data at the operator's samples, of which those in a margin are missing.
   */
  double[] withMargin(double[] data) {
    return operator.range().grid().isPresent()
        ? window.padded(data)
        : operator.range().masked(data);
  }

  /** Returns the reverse. */
  double[] withoutMargin(double[] data) {
    return operator.range().grid().isPresent() ? window.cropped(data) : data;
  }

  boolean hasFunction() {
    return !unknown.isEmpty();
  }

  Grid grid() {
    return operator.grid();
  }

  int longestAxis() {
    return grid().axes().stream().mapToInt(Axis::size).max().orElseThrow();
  }

  /** Returns whether u stands only under integrals, which makes the equation ill-posed. */
  boolean isFirstKind() {
    return grid().isContinuous()
        && operator.traits().reach() == Operator.Reach.GLOBAL
        && !operator.traits().differential()
        && !operator.hasSparsePart();
  }
}
